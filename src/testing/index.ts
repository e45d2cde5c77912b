export { fakeServer } from './fake-server.js';
export type { FakeRemote, FakeServer, HeldRequest } from './server-types.js';
export { testModel, type TestModel } from './test-model.js';

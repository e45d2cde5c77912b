export { fakeServer } from './fake-server.js';
export { memoryStore } from './memory-store.js';
export type { FakeRemote, FakeServer, HeldRequest } from './server-types.js';
export { testModel, type TestModel } from './test-model.js';

export { httpRemote } from './http-remote.js';
export type { HttpRemoteOptions } from './options.js';

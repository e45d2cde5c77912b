// All that a remote, a store, a shape and a control may know of the core beyond its public types.
export * from './ports/host.js';
export type * from './ports/remote.js';
export * from './ports/shape.js';
export type * from './ports/store.js';
export type { Step } from './reduce/events.js';
export { relatedKeys } from './rules.js';
export { flightOf } from './saving/saving.js';

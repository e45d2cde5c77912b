// All that a remote, a store, a shape and a control may know of the core beyond its public types.
export * from './ports/control.js';
export type * from './ports/remote.js';
export type * from './ports/shape.js';
export type * from './ports/store.js';

export { explain } from './explain.js';
export { inspect } from './inspect.js';

import type { Queue } from '../operators/queue.js';
import type { Rules } from './reduce/state.js';
import type { Options } from './rules.js';
import type { Store } from './store.js';

/** What the parts of one view-model share. */
export interface Context {
  readonly options: Options;
  readonly rules: Rules;
  readonly queue: Queue;
  readonly store: Store;
}

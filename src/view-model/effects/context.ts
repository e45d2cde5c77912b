import type { Queue } from '../../operators/queue.js';
import type { Expectation } from '../../outcome/types.js';
import type { Document } from '../document/document.js';
import type { Rules } from '../rules.js';
import type { Options } from '../types.js';
import type { Store } from './store.js';

/** What the effects and the outputs of one view-model share. */
export interface Context {
  readonly options: Options;
  readonly rules: Rules;
  readonly queue: Queue;
  readonly store: Store;
}

export const expectation = (
  of: Expectation['of'],
  confirmed: Document['confirmed'],
  { options, rules }: Context,
  changes?: Expectation['changes'],
): Expectation => ({
  of,
  timeoutMs: rules.timeoutMs,
  classify: options.classify,
  changes: rules.codec ? undefined : changes,
  isField: rules.codec
    ? undefined
    : (name) => Object.hasOwn(rules.initial, name) || !!confirmed.get(name),
});

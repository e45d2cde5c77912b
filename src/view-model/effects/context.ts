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

export function expectation(
  of: Expectation['of'],
  confirmed: Document['confirmed'],
  { options, rules }: Context,
  sent?: unknown,
): Expectation {
  const isField = (name: string): boolean =>
    Object.hasOwn(rules.initial, name) || !!confirmed.get(name);
  return {
    of,
    timeoutMs: rules.timeoutMs,
    classify: options.classify,
    sent,
    isField: rules.codec ? undefined : isField,
    isDecodedField: isField,
  };
}

import type { Inlet } from '../../operators/inlet.js';
import type { Queue } from '../../operators/queue.js';
import type { Expectation } from '../../outcome/types.js';
import type { Document } from '../document/document.js';
import type { Event } from '../reduce/events.js';
import type { Rules } from '../rules.js';
import type { Store } from '../store/store.js';
import type { Options } from '../types.js';

/** What the effects and the outputs of one view-model share. */
export interface Context {
  readonly options: Options;
  readonly rules: Rules;
  readonly queue: Queue;
  readonly store: Store;
  /** When each back-off that was last started ends, by the scheduler's clock. */
  readonly dueAt: { retry?: number; retryLoad?: number };
  readonly send: (event: Event) => void;
  readonly userIntent$: Inlet<unknown, Event>;
  readonly serverSync$: Inlet<unknown, Event>;
}

/** Tells a top-level field's name from a key of the server's own. */
export const fieldTest =
  ({ initial }: Rules, confirmed?: Document['confirmed']) =>
  (name: string): boolean =>
    Object.hasOwn(initial, name) || !!confirmed?.get(name);

export function expectation(
  of: Expectation['of'],
  confirmed: Document['confirmed'],
  { options, rules }: Context,
  sent?: unknown,
): Expectation {
  const isField = fieldTest(rules, confirmed);
  return {
    of,
    timeoutMs: rules.timeoutMs,
    classify: options.classify,
    sent,
    isField: rules.codec ? undefined : isField,
    isDecodedField: isField,
  };
}

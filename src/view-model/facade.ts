import type { Observable } from 'rxjs';
import type { Inlet } from '../operators/inlet.js';
import { sharedGetter } from '../shared/getter.js';
import type { Context } from './context.js';
import type { Event, Step } from './events.js';
import type { Outputs } from './outputs.js';
import { saveResult } from './save-result.js';

interface Pipeline {
  readonly userIntent$: Inlet<unknown>;
  readonly serverSync$: Inlet<unknown>;
  /** The steps before `dispose()`. */
  readonly live$: Observable<Step>;
  readonly send: (event: Event) => void;
  readonly outputs: Outputs;
}

const withState = /* @__PURE__ */ sharedGetter('state');

/** The public object. Each method is an event, and none needs `this`. */
export function facade(
  { userIntent$, serverSync$, live$, send, outputs }: Pipeline,
  { rules, store }: Context,
): object {
  let isDisposed = false;

  function dispose(): void {
    isDisposed = true;
    send({ tag: 'dispose' });
    userIntent$.end();
    serverSync$.end();
  }

  const command = (tag: 'start' | 'refresh' | 'discard' | 'dismissError') => (): void => {
    if (!isDisposed) send({ tag });
  };

  const members = {
    userIntent$,
    serverSync$,
    state$: outputs.state$,
    events$: outputs.events$,
    field: (key: string | number) => outputs.field(String(key)),
    start: command('start'),
    refresh: command('refresh'),
    discard: command('discard'),
    dismissError: command('dismissError'),
    save() {
      if (isDisposed) return Promise.resolve(false);
      const event = { tag: 'save' } as const;
      const result = saveResult(live$, event, rules);
      send(event);
      return result;
    },
    clear() {
      send({ tag: 'clear' });
      // The pipeline may have ended, but the account's data has to go all the same.
      if (isDisposed) store.wipe();
    },
    dispose,
    ...('dispose' in Symbol && { [Symbol.dispose]: dispose }),
  };
  return withState(members, outputs.read);
}

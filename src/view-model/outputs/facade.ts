import { Subject, filter, ignoreElements, map, type Observable } from 'rxjs';
import { Listeners } from '../../operators/listeners.js';
import { watch } from '../../operators/watch.js';
import { sharedGetter } from '../../shared/getter.js';
import type { Context } from '../effects/context.js';
import { isWritten } from '../effects/store.js';
import type { Inlets } from '../inlets.js';
import { VIEW_MODEL_PORT, type ViewModelPort } from '../ports.js';
import { isPublic, toPublic, type Step } from '../reduce/events.js';
import { connectionOf } from '../reduce/select.js';
import type { State } from '../reduce/state.js';
import type { Connection } from '../types.js';
import { createFields } from './fields.js';
import { save } from './save.js';
import { advance, createView, viewStateOf } from './view.js';

const withState = /* @__PURE__ */ sharedGetter('state');
const withConnection = /* @__PURE__ */ sharedGetter('connection');

/** The public object. Each method is an event, and none needs `this`. */
export function facade(
  step$: Observable<Step>,
  initial: State,
  inlets: Inlets,
  { rules, queue, store }: Context,
): object {
  const { userIntent$, serverSync$, send } = inlets;
  const view = createView(initial, rules);
  const fields = createFields(view, inlets, queue, rules);
  // Each step is published in this order: the state, the fields that it touched, the event.
  const changes = new Listeners<void>();
  const published$ = new Subject<Step>();
  let connection: Connection | undefined;
  let isDisposed = false;

  step$.subscribe((step) => {
    const { event, before, state } = step;
    if (state.ending) {
      if (before.ending) return;
      changes.complete();
      fields.complete();
      published$.complete();
      return;
    }
    const keys = advance(view, step);
    if (before !== state) changes.next();
    fields.notify(keys, step);
    if (published$.observed) published$.next(step);
    // Only a load makes the connection live again. An app that never looks is spared the request.
    if (connection && event.tag === 'saved' && state.loading.contact === 'interrupted') {
      send({ tag: 'poll' });
    }
  });

  const readState = (): unknown => viewStateOf(view);

  function readConnection(): Connection {
    const { ready, live, failure } = connectionOf(view.state, rules);
    return connection?.ready === ready && connection.live === live && connection.failure === failure
      ? connection
      : (connection = { ready, live, failure });
  }

  function dispose(): void {
    isDisposed = true;
    send({ tag: 'dispose' });
    userIntent$.end();
    serverSync$.end();
  }

  const command = (tag: 'start' | 'refresh' | 'discard' | 'dismissError') => (): void => {
    if (!isDisposed) send({ tag });
  };

  const port: ViewModelPort = {
    isNested: rules.shape.isNested,
    isGroup: (path) => rules.shape.isGroup(rules.shape.keyOf(path)),
    wouldLose: () =>
      !isDisposed &&
      (fields.holds() ||
        fields.showsRefused() ||
        (view.state.document.unsaved.size > 0 && !isWritten(store))),
    finished$: step$.pipe(ignoreElements()),
  };

  const members = {
    [VIEW_MODEL_PORT]: port,
    userIntent$,
    serverSync$,
    state$: watch(queue, changes, readState),
    connection$: watch(queue, changes, readConnection),
    events$: published$.pipe(
      map(({ event }) => toPublic(event)),
      filter(isPublic),
    ),
    field: fields.field,
    start: command('start'),
    refresh: command('refresh'),
    discard: command('discard'),
    dismissError: command('dismissError'),
    save: (options?: { timeoutMs?: number }) =>
      isDisposed
        ? Promise.resolve(false)
        : save({ step$: published$, send, fields, rules }, options?.timeoutMs),
    clear() {
      send({ tag: 'clear' });
      // The pipeline may have ended, but the account's data has to go all the same.
      if (isDisposed) store.port?.clear(true);
    },
    dispose,
    ...('dispose' in Symbol && { [Symbol.dispose]: dispose }),
  };
  return withConnection(withState(members, readState), readConnection);
}

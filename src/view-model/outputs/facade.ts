import { Subject, filter, map, type Observable } from 'rxjs';
import { Listeners } from '../../operators/listeners.js';
import { watch } from '../../operators/watch.js';
import { sharedGetter } from '../../shared/getter.js';
import { shownLayers } from '../document/document.js';
import type { Context } from '../effects/context.js';
import { FIELD_PORT, VIEW_MODEL_PORT, type Host, type Port } from '../ports/host.js';
import { isPublic, toPublic, type Answer, type Step } from '../reduce/events.js';
import { connectionOf } from '../reduce/select.js';
import type { State } from '../reduce/state.js';
import { isWritten } from '../store/store.js';
import type { Connection } from '../types.js';
import type { FieldHost } from './field-source.js';
import { fieldAt, notify, notifyOfStep, type FieldMap } from './fields.js';
import { save } from './save.js';
import { advance, createView, viewStateOf } from './view.js';

const withState = /* @__PURE__ */ sharedGetter('state');
const withConnection = /* @__PURE__ */ sharedGetter('connection');

/** The public object. Each method is an event, and none needs `this`. */
export function facade(step$: Observable<Step>, initial: State, context: Context): object {
  const { rules, queue, store, send, userIntent$, serverSync$ } = context;
  const view = createView(initial, rules);
  const fields: FieldMap = new Map();
  const changed = new Listeners<void>();
  const published$ = new Subject<Step>();
  const host: FieldHost = {
    ...context,
    view,
    step$,
    published$,
    changed,
    state: () => view.state,
    field: (key) => fieldAt(fields, key, host)[FIELD_PORT],
    refresh(keys) {
      notify(fields, keys);
      changed.next();
    },
    isStored: () => isWritten(store),
    isDisposed: false,
  };
  let connection: Connection | undefined;

  function isUsed(key: string): unknown {
    const { confirmed, unsaved, fieldErrors } = view.state.document;
    const item = confirmed.get(key) ?? unsaved.get(key) ?? fieldErrors.get(key);
    return item ?? fields.get(key)?.[FIELD_PORT].observed;
  }

  // Each step is published in this order: the state, the fields that it touched, the event.
  step$.subscribe((step) => {
    const { event, before, state } = step;
    if (state.ending) {
      if (before.ending) return;
      view.isOver = true;
      changed.complete();
      for (const field of fields.values()) field[FIELD_PORT].complete();
      published$.complete();
      return;
    }
    const { outcome } = event as Partial<Answer>;
    if (outcome?.isAbsent ?? outcome?.unselected) host.emptyLoad = outcome;
    const keys = advance(view, step);
    if (before !== state && event.tag !== 'upload') changed.next();
    notifyOfStep(fields, keys, step, rules);
    host.controls?.onStep(step);
    if (published$.observed) published$.next(step);
    rules.shape.nesting?.prune(shownLayers(state.document, rules), isUsed);
  });

  const readState = (): unknown => viewStateOf(view);

  function readConnection(): Connection {
    const { ready, live, failure } = connectionOf(view.state, rules);
    return connection?.ready === ready && connection.live === live && connection.failure === failure
      ? connection
      : (connection = { ready, live, failure });
  }

  function dispose(): void {
    host.isDisposed = true;
    send({ tag: 'dispose' });
    userIntent$.end();
    serverSync$.end();
  }

  const command = (tag: 'start' | 'refresh' | 'discard' | 'dismissError') => (): void => {
    if (!host.isDisposed) send({ tag });
  };

  const members = {
    [VIEW_MODEL_PORT]: { current: () => host, follow: (pick) => pick(host) } satisfies Port<Host>,
    userIntent$,
    serverSync$,
    state$: watch(queue, changed, readState),
    connection$: watch(queue, changed, readConnection),
    events$: published$.pipe(
      map(({ event }) => toPublic(event)),
      filter(isPublic),
    ),
    field: (path: unknown) => fieldAt(fields, rules.shape.keyOf(path), host),
    start: command('start'),
    refresh: command('refresh'),
    discard: command('discard'),
    dismissError: command('dismissError'),
    save: (options?: { timeoutMs?: number }) => save(host, options?.timeoutMs),
    clear() {
      send({ tag: 'clear' });
      // The pipeline may have ended, but the account's data has to go all the same.
      if (host.isDisposed) store.port?.clear(true);
    },
    dispose,
    ...('dispose' in Symbol && { [Symbol.dispose]: dispose }),
  };
  return withConnection(withState(members, readState), readConnection);
}

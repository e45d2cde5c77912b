import { filter, merge, take, timer, type Subscription, type TeardownLogic } from 'rxjs';
import type { Queue } from '../../operators/queue.js';
import { isHidden, visibility } from '../../shared/page.js';
import { emptyDocument, type Document } from '../document/document.js';
import type { StorePort, StoreSource } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import { isStarting, type State } from '../reduce/state.js';
import { nameOf, type Rules } from '../rules.js';
import { messageOf, syncError } from '../sync-error.js';
import type { Options } from '../types.js';
import { countEdit, createBurst, endBurst, skipWrite, type Burst } from './burst.js';
import { fieldChanges } from './field-changes.js';
import { wait } from './retry-timer.js';

/** Keeps the app's store, if there is one, in step with the state. Only this file changes it. */
export interface Store {
  readonly port: StorePort | undefined;
  readonly rules: Rules;
  readonly send: (event: Event) => void;
  readonly queue: Queue;
  readonly burst: Burst;
  /** The document as the port last heard of it, and the latest state if that is later. */
  told: Document;
  untold: State | undefined;
  /** Runs while the first read is under way. */
  deadline: Subscription | undefined;
  isClosed: boolean;
}

/** A stuck store may delay an upload by this much, but not prevent it. */
const LONGEST_WRITE_MS = 1000;

export function connectStore(
  options: Options,
  rules: Rules,
  send: Store['send'],
  queue: Queue,
): Store {
  const store: Store = {
    port: (options.storage as StoreSource | undefined)?.open({
      shape: rules.shape,
      hear: (news) => send({ tag: 'storage', ...news }),
      signOut: (keepAfter) => send({ tag: 'clear', keepAfter }),
    }),
    rules,
    send,
    queue,
    burst: createBurst(() => queue.later(() => tell(store))),
    told: emptyDocument(),
    untold: undefined,
    deadline: undefined,
    isClosed: false,
  };
  return store;
}

function start(store: Store): void {
  const { port, send } = store;
  if (store.isClosed) return;
  if (port) port.start();
  else send({ tag: 'storage' });
  if (!port?.busy()) return;
  store.deadline = wait(store.rules.timeoutMs).subscribe(() =>
    send({ tag: 'storage', error: syncError('storage', 'The store does not answer') }),
  );
}

function reportUnfit({ rules, send }: Store, key: string, cause: unknown): void {
  const name = nameOf(key, rules);
  const error = syncError('invalid', `Not stored: ${name} ${messageOf(cause)}`, cause, [name]);
  send({ tag: 'storage', error });
}

function tell(store: Store, mustLook = false): void {
  const { told, untold } = store;
  if (!untold) return;
  const { document, clock } = untold;
  const unfit = (key: string, cause: unknown): void => reportUnfit(store, key, cause);
  const changes = document === told ? [] : fieldChanges(told, document, unfit, store.rules);
  store.told = document;
  store.untold = undefined;
  store.port?.tell(changes, clock, mustLook);
}

export function storeStep(store: Store, { event, before, state }: Step): void {
  const { port, burst } = store;
  if (event.tag === 'clear') {
    port?.clear(event.keepAfter === undefined);
    store.told = emptyDocument();
  }
  // A turn later, so that `online$` has spoken before the store's answer starts any request.
  if (before.phase === 'new' && state.phase === 'restoring') store.queue.later(() => start(store));
  if (!port || isStarting(state)) return;
  store.deadline?.unsubscribe();
  store.untold = state;
  // The account may have been signed out unheard, so the store is read before each upload.
  const isUploading = state.saving.is === 'inFlight' && state.saving !== before.saving;
  if (event.tag !== 'intent' || isUploading) {
    endBurst(burst);
    tell(store, isUploading || event.tag === 'save');
  } else if (countEdit(burst)) {
    tell(store);
    skipWrite(burst);
  }
}

export function closeStore(store: Store): void {
  store.isClosed = true;
  store.deadline?.unsubscribe();
  store.port?.close();
}

/** Whether the state so far would outlast the page. */
export function isWritten(store: Store): boolean {
  store.queue.now(() => tell(store));
  return !!store.port?.isWritten();
}

/**
 * Runs `task` once the state so far is in the store. It goes through the queue, so that a sign-out
 * which is waiting there comes first.
 */
export function whenWritten({ port, queue }: Store, task: () => void): TeardownLogic {
  const done$ = port?.busy();
  // A page that is going away will not be there when the store answers.
  if (!done$ || isHidden()) {
    queue.later(task);
    return undefined;
  }
  const hidden$ = visibility().pipe(filter((visible) => !visible));
  return merge(done$, hidden$, timer(LONGEST_WRITE_MS))
    .pipe(take(1))
    .subscribe(() => queue.later(task));
}

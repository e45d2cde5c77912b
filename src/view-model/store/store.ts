import type { TeardownLogic } from 'rxjs';
import type { Queue } from '../../operators/queue.js';
import { emptyDocument, type Document } from '../document/document.js';
import type { StorePort, StoreSource } from '../ports/store.js';
import type { Event, Step } from '../reduce/events.js';
import { isStarting } from '../reduce/state.js';
import type { Rules } from '../rules.js';
import { messageOf, syncError } from '../sync-error.js';
import type { Options } from '../types.js';
import { fieldChanges } from './field-changes.js';

/** Keeps the app's store, if there is one, in step with the state. Only this file changes it. */
export interface Store {
  readonly port: StorePort | undefined;
  readonly rules: Rules;
  readonly send: (event: Event) => void;
  readonly queue: Queue;
  /** The document as the port last heard of it, and the latest step if that is later. */
  told: Document;
  untold: Step | undefined;
}

export function connectStore(
  options: Options,
  rules: Rules,
  send: Store['send'],
  queue: Queue,
): Store {
  const port = (options.storage as StoreSource | undefined)?.open({
    shape: rules.shape,
    timeoutMs: rules.timeoutMs,
    hear: (news) => send({ tag: 'storage', ...news }),
    signOut: (keepAfter) => send({ tag: 'clear', keepAfter }),
    catchUp: () => queue.later(() => tell(store)),
  });
  const store: Store = {
    port,
    rules,
    send,
    queue,
    told: emptyDocument(),
    untold: undefined,
  };
  return store;
}

function reportUnfit({ rules, send }: Store, key: string, cause: unknown): void {
  const name = rules.shape.nameOf(key);
  const error = syncError('invalid', `Not stored: ${name} ${messageOf(cause)}`, cause, [name]);
  send({ tag: 'storage', error });
}

function tell(store: Store, mustLook = false): void {
  const { told, untold } = store;
  if (!untold) return;
  const { document, clock } = untold.state;
  const unfit = (key: string, cause: unknown): void => reportUnfit(store, key, cause);
  const changes = document === told ? [] : fieldChanges(told, untold, unfit, store.rules);
  store.told = document;
  store.untold = undefined;
  store.port?.tell(changes, clock, mustLook);
}

export function storeStep(store: Store, step: Step): void {
  const { event, before, state } = step;
  const { port } = store;
  if (event.tag === 'clear') {
    port?.clear(event.keepAfter === undefined);
    store.told = emptyDocument();
  }
  // A turn later, so that `online$` has spoken before the store's answer starts any request.
  if (before.phase === 'new' && state.phase === 'restoring')
    store.queue.later(() => (port ? port.start() : store.send({ tag: 'storage' })));
  if (!port || isStarting(state) || event.tag === 'editedInParts' || event.tag === 'upload') return;
  store.untold = step;
  // The account may have been signed out unheard, so the store is read before each upload.
  const isUploading = state.saving.is === 'inFlight' && state.saving !== before.saving;
  if (port.postpones?.(event.tag === 'intent' && !isUploading)) return;
  tell(store, isUploading || event.tag === 'save');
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
  if (done$) return done$.subscribe(() => queue.later(task));
  queue.later(task);
  return undefined;
}

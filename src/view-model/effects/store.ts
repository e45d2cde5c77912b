import { filter, merge, take, timer, type Subscription, type TeardownLogic } from 'rxjs';
import type { Queue } from '../../operators/queue.js';
import type { Listener } from '../../operators/listeners.js';
import { isHidden, visibility } from '../../shared/page.js';
import { emptyDocument } from '../document/document.js';
import type { StoreSource } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import { isStarting, type State } from '../reduce/state.js';
import { nameOf, type Rules } from '../rules.js';
import { messageOf, syncError } from '../sync-error.js';
import type { Options } from '../types.js';
import { createBurst } from './burst.js';
import { fieldChanges } from './field-changes.js';
import { wait } from './retry-timer.js';

export interface Store extends Listener<Step> {
  /** Runs `task` once the state so far is in the store. */
  whenWritten(task: () => void): TeardownLogic;
  /** Whether the state so far would outlast the page. */
  isWritten(): boolean;
  /** For a sign-out that comes after the pipeline has ended. */
  wipe(): void;
}

/** A stuck store may delay an upload by this much, but not prevent it. */
const LONGEST_WRITE_MS = 1000;

/** Keeps the store, if there is one, in step with the state. */
export function connectStore(
  options: Options,
  rules: Rules,
  send: (event: Event) => void,
  queue: Queue,
): Store {
  const port = (options.storage as StoreSource | undefined)?.open({
    shape: rules.shape,
    hear: (news) => send({ tag: 'storage', ...news }),
    signOut: (keepAfter) => send({ tag: 'clear', keepAfter }),
  });
  let isClosed = false;
  let deadline: Subscription | undefined;
  let told = emptyDocument();
  let untold: State | undefined;
  const burst = createBurst(() => queue.later(tell));

  function start(): void {
    if (isClosed) return;
    if (port) port.start();
    else send({ tag: 'storage' });
    if (!port?.busy()) return;
    deadline = wait(rules.timeoutMs).subscribe(() =>
      send({ tag: 'storage', error: syncError('storage', 'The store does not answer') }),
    );
  }

  function unfit(key: string, cause: unknown): void {
    const name = nameOf(key, rules);
    const error = syncError('invalid', `Not stored: ${name} ${messageOf(cause)}`, cause, [name]);
    send({ tag: 'storage', error });
  }

  function tell(mustLook = false): void {
    if (!untold) return;
    const { document, clock } = untold;
    const changes = document === told ? [] : fieldChanges(told, document, unfit, rules);
    told = document;
    untold = undefined;
    port?.tell(changes, clock, mustLook);
  }

  return {
    next({ event, before, state }) {
      if (event.tag === 'clear') {
        port?.clear(event.keepAfter === undefined);
        told = emptyDocument();
      }
      // A turn later, so that `online$` has spoken before the store's answer starts any request.
      if (before.phase === 'new' && state.phase === 'restoring') queue.later(start);
      if (!port || isStarting(state)) return;
      deadline?.unsubscribe();
      untold = state;
      // The account may have been signed out unheard, so the store is read before each upload.
      const isUploading = state.saving.is === 'inFlight' && state.saving !== before.saving;
      if (event.tag === 'intent' && !isUploading) burst.add(tell);
      else {
        burst.end();
        tell(isUploading || event.tag === 'save');
      }
    },
    complete() {
      isClosed = true;
      deadline?.unsubscribe();
      port?.close();
    },
    wipe: () => port?.clear(true),
    isWritten() {
      queue.now(tell);
      return !!port?.isWritten();
    },
    whenWritten(task) {
      const done$ = port?.busy();
      // A page that is going away will not be there when the store answers.
      if (done$ && !isHidden()) {
        const hidden$ = visibility().pipe(filter((visible) => !visible));
        return merge(done$, hidden$, timer(LONGEST_WRITE_MS)).pipe(take(1)).subscribe(task);
      }
      task();
      return undefined;
    },
  };
}

import {
  filter,
  merge,
  take,
  timer,
  type Observable,
  type Observer,
  type Subscription,
  type TeardownLogic,
} from 'rxjs';
import type { Queue } from '../operators/queue.js';
import { isHidden, visibility } from '../shared/page.js';
import type { Event, Step } from './events.js';
import { isStarting } from './reduce/select.js';
import type { State } from './reduce/state.js';
import { timeLimit } from './request.js';
import type { Options } from './rules.js';
import { syncError } from './sync-error.js';

/** What is inside a `Persistence`. */
export interface Openable {
  readonly open: (send: (event: Event) => void) => StoreLink;
}

/** One view-model's connection to its record. */
export interface StoreLink {
  /** Reads the record and starts to follow other tabs. Answers with a `storage` event. */
  start(): void;
  write(state: State): void;
  /** The view-model has cleared: by its own `clear()`, or because this link told it to. */
  clear(isOwn: boolean): void;
  close(): void;
  /** While an asynchronous store is at work: fires when it is done. */
  busy(): Observable<unknown> | undefined;
}

export interface Store extends Pick<Observer<Step>, 'next' | 'complete'> {
  /** Runs `task` once the state so far is in the store. */
  whenWritten(task: () => void): TeardownLogic;
  /** For a sign-out that comes after the pipeline has ended. */
  wipe(): void;
}

/** A stuck store may delay an upload by this much, but not prevent it. */
const LONGEST_WRITE_MS = 1000;

/** Keeps the store, if there is one, in step with the state. */
export function connectStore(options: Options, send: (event: Event) => void, queue: Queue): Store {
  const link = (options.storage as Openable | undefined)?.open(send);
  let isClosed = false;
  let deadline: Subscription | undefined;

  function start(): void {
    if (isClosed) return;
    link?.start();
    if (!link) send({ tag: 'storage' });
    if (!link?.busy()) return;
    deadline = timer(timeLimit(options)).subscribe(() =>
      send({ tag: 'storage', error: syncError('storage', 'The store does not answer') }),
    );
  }

  return {
    next({ event, before, state }) {
      if (event.tag === 'clear') link?.clear(event.keepAfter === undefined);
      // A turn later, so that `online$` has spoken before the store's answer starts any request.
      if (before.phase === 'new' && state.phase === 'restoring') queue.later(start);
      if (isStarting(state)) return;
      deadline?.unsubscribe();
      link?.write(state);
    },
    complete() {
      isClosed = true;
      deadline?.unsubscribe();
      link?.close();
    },
    wipe: () => link?.clear(true),
    whenWritten(task) {
      const done$ = link?.busy();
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

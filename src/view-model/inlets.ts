import { Subject } from 'rxjs';
import { Inlet } from '../operators/inlet.js';
import type { Entry } from './ports.js';
import type { Event } from './reduce/events.js';

/** The ways into the pipeline. */
export interface Inlets {
  readonly userIntent$: Inlet<unknown>;
  readonly serverSync$: Inlet<unknown>;
  /** Replies, timers, the store and commands. */
  readonly feedback$: Subject<Event>;
  readonly send: (event: Event) => void;
  readonly tagIntent: (patch: unknown) => Event;
  /** Sends `patch` through `userIntent$`, and notes which field it was made for. */
  readonly sendAimed: (patch: object, aim: Entry) => void;
  /** For each field, how many controls are bound to it that edit it in parts. */
  readonly partEditors: Map<string, number>;
}

export function createInlets(): Inlets {
  const feedback$ = new Subject<Event>();
  const send = (event: Event): void => feedback$.next(event);
  const onError = (error: unknown): void => send({ tag: 'sourceFailed', error });
  const userIntent$ = new Inlet(onError);
  const partEditors = new Map<string, number>();
  const isEditedInParts = (key: string): boolean => !!partEditors.get(key);
  let nextAim: Entry | undefined;

  return {
    userIntent$,
    serverSync$: new Inlet(onError),
    feedback$,
    send,
    partEditors,
    // The pipeline is the subject's first subscriber, so nothing comes between these two.
    sendAimed(patch, aim) {
      nextAim = aim;
      userIntent$.next(patch);
    },
    tagIntent(patch) {
      const aim = nextAim;
      nextAim = undefined;
      return { tag: 'intent', patch, aim, isEditedInParts };
    },
  };
}

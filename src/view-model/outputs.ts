import { Subject, type Observable, type Observer } from 'rxjs';
import { watch } from '../operators/watch.js';
import type { Fields } from '../shared/json.js';
import type { Context } from './context.js';
import type { Event, Step } from './events.js';
import { createField } from './field.js';
import type { State } from './reduce/state.js';
import type { Field, ViewState } from './types.js';
import { createView, hasMoved, touchedKeys } from './view.js';

export interface Outputs {
  readonly read: () => ViewState<Fields>;
  readonly state$: Observable<ViewState<Fields>>;
  readonly events$: Observable<Event>;
  readonly field: (key: string) => Field<unknown>;
}

/** Publishes each step: the state first, then the fields that it touched, then the event. */
export function publish(
  step$: Observable<Step>,
  initial: State,
  userIntent$: Observer<unknown>,
  { queue, rules }: Context,
): Outputs {
  const view = createView(initial, rules);
  const changed$ = new Subject<void>();
  const events$ = new Subject<Event>();
  const fields = new Map<string, { field: Field<unknown>; touched$: Subject<Step> }>();
  let state = initial;
  let isOver = false;

  step$.subscribe({
    next(step) {
      const keys = touchedKeys(step);
      state = step.state;
      view.update(
        state,
        keys.some((key) => hasMoved(step, key, rules)),
      );
      if (step.before !== state && changed$.observed) changed$.next();
      for (const key of keys) fields.get(key)?.touched$.next(step);
      if (events$.observed) events$.next(step.event);
    },
    complete() {
      isOver = true;
      changed$.complete();
      for (const { touched$ } of fields.values()) touched$.complete();
      events$.complete();
    },
  });

  function field(key: string): Field<unknown> {
    let entry = fields.get(key);
    if (!entry) {
      const touched$ = new Subject<Step>();
      const set = (value: unknown): void => userIntent$.next({ [key]: value });
      entry = { touched$, field: createField(key, touched$, () => state, set, queue, rules) };
      fields.set(key, entry);
      if (isOver) touched$.complete();
    }
    return entry.field;
  }

  const read = (): ViewState<Fields> => view.read();
  return { read, state$: watch(queue, changed$, read), events$: events$.asObservable(), field };
}

import { Subject, filter, type Observable } from 'rxjs';
import type { Queue } from '../../operators/queue.js';
import { reportUnhandled } from '../../shared/report-unhandled.js';
import { some } from '../../shared/lists.js';
import { NO_KEYS, union } from '../document/table.js';
import type { Inlets } from '../inlets.js';
import { FIELD_PORT } from '../ports.js';
import type { Step } from '../reduce/events.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { Field } from '../types.js';
import { FieldSource, type Attached, type FieldHost } from './field-source.js';
import { createField, type PortedField } from './field.js';
import type { View } from './view.js';

/** The fields that the app has asked for, and the controls that are bound to them. */
export interface FieldSet {
  readonly field: (path: unknown) => Field<unknown>;
  /** @param keys The fields whose value or edit the step may have changed. */
  notify(keys: readonly string[], step: Step): void;
  complete(): void;
  /** Has the controls send what they are holding back. */
  flush(): void;
  /** Whether a control holds an entry of this kind, or of any. */
  holds(kind?: 'invalid'): boolean;
  /** Whether a control still shows text under the caret that the server has refused. */
  showsRefused(): boolean;
  /** Emits when no control has a pending entry any more. */
  readonly released$: Observable<unknown>;
}

const keysOf = (items?: { keys(): Iterable<string> }): readonly string[] =>
  items ? [...items.keys()] : NO_KEYS;

/** The fields whose status or error may have changed although their value and edit have not. */
function restated({ before, state }: Step): readonly string[] {
  let keys = before.document.objections.changedIn(state.document.objections);
  if (before.saving !== state.saving) {
    keys = union(
      union(keys, keysOf(flightOf(before.saving)?.edits)),
      keysOf(flightOf(state.saving)?.edits),
    );
  }
  if (before.problems !== state.problems) {
    keys = union(
      union(keys, keysOf(before.problems.refusal?.keys)),
      keysOf(state.problems.refusal?.keys),
    );
  }
  return keys;
}

export function createFields(view: View, inlets: Inlets, queue: Queue, rules: Rules): FieldSet {
  const { shape } = rules;
  const fields = new Map<string, PortedField>();
  const entryChanged$ = new Subject<void>();
  const notify = (keys: readonly string[], step?: Step): void =>
    keys.forEach((key) => fields.get(key)?.[FIELD_PORT].next(step));
  const host: FieldHost = {
    rules,
    queue,
    view,
    inlets,
    attached: new Set(),
    holding: new Set(),
    isOver: false,
    entryChanged: (key) =>
      queue.later(() => {
        notify([key, ...shape.above(key)]);
        entryChanged$.next();
      }),
  };

  /** A control that throws must not keep the others, or the events in the queue, from their turn. */
  function callControls(action: 'flush' | 'reset', applies: (attached: Attached) => boolean): void {
    for (const { control } of [...host.attached].filter(applies)) {
      try {
        control[action]?.();
      } catch (error) {
        reportUnhandled(error);
      }
    }
  }

  return {
    field(path) {
      const key = shape.keyOf(path);
      let field = fields.get(key);
      if (!field) fields.set(key, (field = createField(new FieldSource(key, host))));
      return field;
    },
    notify(keys, step) {
      if (!fields.size) return;
      const touched = union(keys, restated(step));
      const around = (key: string): readonly string[] => shape.above(key).concat(shape.below(key));
      notify(shape.isNested ? union(touched, touched.flatMap(around)) : touched, step);
      const { event } = step;
      if (event.tag === 'discard' || event.tag === 'clear') callControls('reset', () => true);
      if (event.tag === 'discardField') {
        callControls('reset', ({ key }) => [key, ...shape.above(key)].includes(event.key));
      }
    },
    complete() {
      host.isOver = true;
      for (const field of fields.values()) field[FIELD_PORT].complete();
    },
    flush: () => callControls('flush', () => true),
    holds: (kind) => [...host.holding].some(({ entry }) => !kind || entry?.is === kind),
    showsRefused: () =>
      some(
        host.attached,
        ({ key, control }) => control.isKeeping?.() && fields.get(key)?.[FIELD_PORT].isUndone(),
      ),
    released$: entryChanged$.pipe(
      filter(() => !some(host.holding, ({ entry }) => entry?.is === 'pending')),
    ),
  };
}

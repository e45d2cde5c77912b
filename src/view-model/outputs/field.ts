import { Observable, type ObservedValueOf, type Subscriber, type TeardownLogic } from 'rxjs';
import { watch } from '../../operators/watch.js';
import { getter } from '../../shared/getter.js';
import { copy, same } from '../../shared/json.js';
import { shownValue } from '../document/document.js';
import { FIELD_PORT } from '../ports/host.js';
import { isDiscard, type Step } from '../reduce/events.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { Field } from '../types.js';
import type { FieldSource } from './field-source.js';
import { shownCopy } from './view.js';

export type PortedField = Field<unknown> & Record<typeof FIELD_PORT, FieldSource>;

type Change = ObservedValueOf<Field<unknown>['changes$']>;

function originOf({ event, before, state }: Step, key: string, rules: Rules): Change['origin'] {
  const { shape } = rules;
  const related = shape.nesting?.around([key]) ?? [key];
  const [was, now] = [before.problems.refusal?.keys, state.problems.refusal?.keys];
  if (related.some((key) => now?.has(key) && !was?.has(key))) return 'rollback';
  const sent = flightOf(before.saving)?.edits;
  if (sent && before.saved !== state.saved && event.tag !== 'clear') {
    // Without `optimistic`, this is when the user's own value shows.
    const asked = shape.valueAt(key, [before.document.confirmed, sent]);
    return same(asked, shownValue(state.document, key, rules)) ? 'user' : 'server';
  }
  if (event.tag === 'sync' || event.tag === 'loaded') return 'server';
  if (event.tag === 'storage') return 'storage';
  return isDiscard(event) || event.tag === 'clear' ? 'rollback' : 'user';
}

class Changes extends Observable<Change> {
  constructor(readonly field: FieldSource) {
    super(followChanges as never);
  }
}

function followChanges(this: Changes, subscriber: Subscriber<Change>): TeardownLogic {
  const { key, host } = this.field;
  return this.field.subscribe({
    next(step) {
      if (!step) return;
      const previous = shownValue(step.before.document, key, host.rules);
      if (same(previous, shownValue(step.state.document, key, host.rules))) return;
      const origin = originOf(step, key, host.rules);
      subscriber.next({ value: shownCopy(host.view, key), previous: copy(previous), origin });
    },
    complete: () => subscriber.complete(),
  });
}

// All fields share these functions, so a field that nobody subscribes to costs very little.
const valueOf = ({ host, key }: FieldSource): unknown => shownCopy(host.view, key);
const statusOf = (source: FieldSource) => source.status();
const errorOf = (source: FieldSource) => source.error();

const VALUE = /* @__PURE__ */ getter((field: PortedField) => valueOf(field[FIELD_PORT]));
const ERROR = /* @__PURE__ */ getter((field: PortedField) => errorOf(field[FIELD_PORT]));

export function createField(source: FieldSource): PortedField {
  const { key, host } = source;
  const field = {
    [FIELD_PORT]: source,
    set: (value: unknown) => source.set(value),
    discard() {
      if (!host.view.isOver) host.send({ tag: 'discardField', key });
    },
    // The view hands out a new object exactly when the value has changed.
    value$: watch(host.queue, source, valueOf),
    status$: watch(host.queue, source, statusOf),
    error$: watch(host.queue, source, errorOf),
    changes$: new Changes(source),
  };
  Object.defineProperty(field, 'value', VALUE);
  return Object.defineProperty(field, 'error', ERROR) as never;
}

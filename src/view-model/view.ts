import { sharedGetter } from '../shared/getter.js';
import { same, type Fields } from '../shared/json.js';
import type { Step } from './events.js';
import { shownValue, shownValues, statusOf } from './reduce/select.js';
import type { Rules, State } from './reduce/state.js';
import { changedSince } from './reduce/table.js';
import type { ViewState } from './types.js';

/** Up to this many fields, building `values` at once is cheaper than making a getter for it. */
const SMALL_DOCUMENT = 16;

const withValues = /* @__PURE__ */ sharedGetter('values');

/** The fields whose value or status a step may have changed. */
export function touchedKeys({ event, before, state }: Step): readonly string[] {
  if (before === state) return [];
  // With a save in flight, an edit moves nothing but its own fields.
  if (event.tag === 'intent' && before.flight && !before.refusal && state.clock > before.clock) {
    return Object.keys(event.patch as Fields);
  }
  const keys = new Set<string>();
  const add = (_: unknown, key: string): void => void keys.add(key);
  for (const { unsaved, refusal } of [before, state]) {
    unsaved.forEach(add);
    refusal?.keys.forEach(add);
  }
  before.flight?.edits.forEach(add);
  if (event.tag === 'clear') before.confirmed.forEach(add);
  if (before.confirmed !== state.confirmed) {
    changedSince(state.confirmed, before.confirmed).forEach(({ value }, key) => {
      if (value !== before.confirmed.get(key)?.value) keys.add(key);
    });
  }
  return [...keys];
}

export const hasMoved = ({ before, state }: Step, key: string, rules: Rules): boolean =>
  !same(shownValue(before, key, rules), shownValue(state, key, rules));

/** Turns states into what a screen shows, and does no work for what nobody reads. */
interface View {
  /** `moved`: some field's shown value differs from the previous state's. */
  update(state: State, moved: boolean): void;
  /** The same object for as long as it would show the same. */
  read(): ViewState<Fields>;
}

export function createView(initial: State, rules: Rules): View {
  const defaults = Object.keys(rules.initial).length;
  let state = initial;
  let values = lazyValues();
  let last: { state: State; values: typeof values; view: ViewState<Fields> } | undefined;

  function lazyValues(): () => Fields {
    const source = state;
    let built: Fields | undefined;
    return () => (built ??= shownValues(source, rules));
  }

  function build(): ViewState<Fields> {
    const status = statusOf(state);
    const loading = !!state.load;
    const error = (state.refusal ?? state.problems[0])?.error ?? null;
    const unsaved = [...state.unsaved.keys()];
    if (last?.values === values) {
      const { view } = last;
      const isSame = view.status === status && view.loading === loading && view.error === error;
      if (isSame && same(view.unsaved, unsaved)) return view;
    }
    return Math.max(defaults, state.confirmed.size) <= SMALL_DOCUMENT
      ? { values: values(), status, loading, unsaved, error }
      : withValues({ status, loading, unsaved, error }, values);
  }

  return {
    update(next, moved) {
      state = next;
      if (moved) values = lazyValues();
    },
    read() {
      if (last?.state !== state) last = { state, values, view: build() };
      return last.view;
    },
  };
}

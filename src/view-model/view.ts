import { same, type Fields } from '../shared/json.js';
import type { Step } from './events.js';
import { shownValue, shownValues, statusOf } from './reduce/select.js';
import type { Rules, State } from './reduce/state.js';
import type { ViewState } from './types.js';

/** Up to this many fields, building `values` at once is cheaper than making a getter for it. */
const SMALL_DOCUMENT = 16;

function addDifferences(
  keys: Set<string>,
  a: ReadonlyMap<string, unknown>,
  b: ReadonlyMap<string, unknown>,
): void {
  if (a === b) return;
  for (const [key, entry] of b) if (a.get(key) !== entry) keys.add(key);
  for (const key of a.keys()) if (!b.has(key)) keys.add(key);
}

/** The fields whose value or status a step may have changed. */
export function touchedKeys({ event, before, state }: Step): Iterable<string> {
  if (before === state) return [];
  // The common case in a burst: nothing moves but the edited fields.
  if (
    event.tag === 'intent' &&
    before.flight &&
    !before.refusal &&
    before.unsaved !== state.unsaved
  ) {
    return Object.keys(event.patch as Fields);
  }
  const keys = new Set<string>();
  addDifferences(keys, before.unsaved, state.unsaved);
  addDifferences(keys, before.confirmed, state.confirmed);
  for (const { flight, refusal } of [before, state]) {
    if (before.flight !== state.flight) flight?.edits.forEach((_, key) => keys.add(key));
    if (before.refusal !== state.refusal) refusal?.keys.forEach((key) => keys.add(key));
  }
  return keys;
}

export const hasMoved = ({ before, state }: Step, key: string, rules: Rules): boolean =>
  !same(shownValue(before, key, rules), shownValue(state, key, rules));

/** Turns states into what a screen shows, and does no work for what nobody reads. */
export interface View {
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
    const get = values;
    return Math.max(defaults, state.confirmed.size) <= SMALL_DOCUMENT
      ? { values: get(), status, loading, unsaved, error }
      : {
          get values() {
            return get();
          },
          status,
          loading,
          unsaved,
          error,
        };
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

import { sharedGetter } from '../../shared/getter.js';
import { same, type Fields } from '../../shared/json.js';
import { shownLayers } from '../document/document.js';
import { NO_KEYS, Table, union, type Change } from '../document/table.js';
import type { Layers } from '../ports.js';
import type { Step } from '../reduce/events.js';
import { statusOf } from '../reduce/select.js';
import type { State } from '../reduce/state.js';
import { namesOf, type Rules } from '../rules.js';
import type { ViewState } from '../types.js';

/** Up to this many fields, building `values` at once is cheaper than making a getter for it. */
const SMALL_DOCUMENT = 16;

const withValues = /* @__PURE__ */ sharedGetter('values');

/** Holds an object that was handed out, for as long as its field does not change. */
interface Box {
  value?: unknown;
}

/**
 * Turns states into what a screen shows, and does no work for what nobody reads. The app only ever
 * gets copies of objects and lists, so changing one in place cannot change what it is compared with.
 */
export interface View {
  readonly state: () => State;
  /** Returns the keys of the fields whose value or edit may have changed. */
  update(step: Step): readonly string[];
  valueOf(key: string): unknown;
  /** The same object for as long as it would show the same. */
  readonly read: () => ViewState<Fields>;
}

export function createView(initial: State, rules: Rules): View {
  const { shape } = rules;
  const defaults = shape.isNested ? Infinity : Object.keys(rules.initial).length;
  /** For the fields that have never moved. */
  const firstBoxes = new Map<string, Box>();
  let boxes = new Table<Box>();
  let state = initial;
  let values = lazyValues();
  let last: { state: State; values: typeof values; view: ViewState<Fields> } | undefined;

  function handOut(key: string, layers: Layers, boxed: Pick<Table<Box>, 'get'>): unknown {
    const box = boxed.get(key) ?? firstBoxes.get(key);
    if (box?.value) return box.value;
    const value = shape.valueAt(key, layers, (part) => handOut(part, layers, boxed));
    if (typeof value !== 'object') return value;
    if (box) box.value = value;
    else firstBoxes.set(key, { value });
    return value;
  }

  /** Whether the app has changed the copy that it was given, and so sees an edit that must not show. */
  function isTampered(key: string, layers: Layers): boolean {
    const unit = shape.unitOf(key, true);
    return [unit, ...shape.above(unit).slice(0, 1)].some((holder) => {
      const given = (boxes.get(holder) ?? firstBoxes.get(holder))?.value;
      return given !== undefined && !same(given, shape.valueAt(holder, layers));
    });
  }

  /** It may be called long after, when the tables have moved on. */
  function lazyValues(): () => Fields {
    const { confirmed, unsaved } = state.document;
    const itsBoxes = boxes;
    let built: Fields | undefined;
    return () => {
      if (built) return built;
      const layers = rules.optimistic ? [confirmed.toMap(), unsaved.toMap()] : [confirmed.toMap()];
      const boxed = itsBoxes.toMap();
      return (built = shape.document(layers, (key) => handOut(key, layers, boxed)));
    };
  }

  function build(): ViewState<Fields> {
    const { document, problems } = state;
    const status = statusOf(state);
    const loading = state.loading.request.is === 'underWay';
    const error = (problems.refusal ?? problems.others[0])?.error ?? null;
    const unsaved = namesOf(document.unsaved.toMap().keys(), rules);
    if (last?.values === values) {
      const { view } = last;
      const isSame = view.status === status && view.loading === loading && view.error === error;
      if (isSame && same(view.unsaved, unsaved)) return view;
    }
    return Math.max(defaults, document.confirmed.size) <= SMALL_DOCUMENT
      ? { values: values(), status, loading, unsaved, error }
      : withValues({ status, loading, unsaved, error }, values);
  }

  return {
    state: () => state,
    update(step) {
      const was = step.before.document;
      const now = (state = step.state).document;
      if (was === now) return NO_KEYS;
      let keys = union(was.unsaved.changedIn(now.unsaved), was.confirmed.changedIn(now.confirmed));
      if (shape.isNested) keys = union(keys, keys.flatMap(shape.below));

      const before = shownLayers(was, rules);
      const after = shownLayers(now, rules);
      const reboxed: Change<Box>[] = [];
      const isUnshown = !rules.optimistic && step.event.tag === 'intent';
      let hasMoved = false;
      for (const key of keys) {
        const previous = shape.valueAt(key, before);
        const value = shape.valueAt(key, after);
        if (same(previous, value) && !(isUnshown && isTampered(key, after))) continue;
        hasMoved = true;
        if (typeof previous === 'object' || typeof value === 'object') reboxed.push([key, {}]);
        if (shape.isNested) for (const outer of shape.above(key)) reboxed.push([outer, {}]);
      }
      boxes = boxes.with(reboxed);
      if (hasMoved) values = lazyValues();
      return keys;
    },
    valueOf: (key) => handOut(key, shownLayers(state.document, rules), boxes),
    read() {
      if (last?.state !== state) last = { state, values, view: build() };
      return last.view;
    },
  };
}

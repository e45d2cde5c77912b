import { sharedGetter } from '../../shared/getter.js';
import { same, type Fields } from '../../shared/json.js';
import { changedKeys, shownLayers, type Document } from '../document/document.js';
import { NO_KEYS, Table, union, type Change } from '../document/table.js';
import type { Layers } from '../ports/shape.js';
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

/** What shows at one moment. `values` may be built long after, when the tables have moved on. */
interface Snapshot {
  readonly document: Document;
  readonly boxes: Table<Box>;
  values: Fields | undefined;
}

/**
 * Turns states into what a screen shows, and does no work for what nobody reads. The app only ever
 * gets copies of objects and lists, so changing one in place cannot change what it is compared with.
 * Only the functions of this file change it.
 */
export interface View {
  readonly rules: Rules;
  /** How many fields have a default. */
  readonly defaults: number;
  /** For the fields that have never moved. */
  readonly firstBoxes: Map<string, Box>;
  state: State;
  /** `dispose()` has had its turn, so nothing moves any more. */
  isOver: boolean;
  /** Replaced when a value on show changes. */
  snapshot: Snapshot;
  last: { state: State; snapshot: Snapshot; shown: ViewState<Fields> } | undefined;
}

export const createView = (state: State, rules: Rules): View => ({
  rules,
  defaults: rules.shape.isNested ? Infinity : Object.keys(rules.initial).length,
  firstBoxes: new Map(),
  state,
  isOver: false,
  snapshot: { document: state.document, boxes: Table.EMPTY, values: undefined },
  last: undefined,
});

function handOut(view: View, key: string, layers: Layers, boxes: Pick<Table<Box>, 'get'>): unknown {
  const box = boxes.get(key) ?? view.firstBoxes.get(key);
  if (box?.value) return box.value;
  const value = view.rules.shape.valueAt(key, layers, (part) => handOut(view, part, layers, boxes));
  if (typeof value !== 'object') return value;
  if (box) box.value = value;
  else view.firstBoxes.set(key, { value });
  return value;
}

export const shownCopy = (view: View, key: string): unknown =>
  handOut(view, key, shownLayers(view.state.document, view.rules), view.snapshot.boxes);

/** Whether the app has changed the copy that it was given, and so sees an edit that must not show. */
function isTampered({ rules, snapshot, firstBoxes }: View, key: string, layers: Layers): boolean {
  const { shape } = rules;
  const unit = shape.unitOf(key, true);
  return [unit, ...shape.above(unit).slice(0, 1)].some((holder) => {
    const given = (snapshot.boxes.get(holder) ?? firstBoxes.get(holder))?.value;
    return given !== undefined && !same(given, shape.valueAt(holder, layers));
  });
}

/** Moves on by one step. Returns the keys of the fields whose value or edit may have changed. */
export function advance(view: View, { event, before, state }: Step): readonly string[] {
  const { rules } = view;
  const { shape } = rules;
  const { document } = (view.state = state);
  if (before.document === document) return NO_KEYS;
  let keys = changedKeys(before.document, document);
  if (shape.isNested) keys = union(keys, keys.flatMap(shape.below));

  const was = shownLayers(before.document, rules);
  const now = shownLayers(document, rules);
  const isUnshown = !rules.optimistic && event.tag === 'intent';
  let reboxed: Change<Box>[] | undefined;
  keys.forEach((key) => {
    const previous = shape.valueAt(key, was);
    const value = shape.valueAt(key, now);
    if (same(previous, value) && !(isUnshown && isTampered(view, key, now))) return;
    reboxed ??= [];
    if (typeof previous === 'object' || typeof value === 'object') reboxed.push([key, {}]);
    if (shape.isNested) for (const outer of shape.above(key)) reboxed.push([outer, {}]);
  });
  if (reboxed) {
    view.snapshot = { document, boxes: view.snapshot.boxes.with(reboxed), values: undefined };
  }
  return keys;
}

function valuesOf(view: View, snapshot: Snapshot): Fields {
  if (snapshot.values) return snapshot.values;
  const { confirmed, unsaved } = snapshot.document;
  const { optimistic, shape } = view.rules;
  const layers = optimistic ? [confirmed.toMap(), unsaved.toMap()] : [confirmed.toMap()];
  const boxes = snapshot.boxes.toMap();
  // An entry that has gone since may have been pruned, and has to be met again.
  if (snapshot !== view.snapshot)
    layers.forEach((layer) => layer.forEach((_, key) => shape.above(key)));
  return (snapshot.values = shape.document(layers, (key) => handOut(view, key, layers, boxes)));
}

function build(view: View): ViewState<Fields> {
  const { state, snapshot, last } = view;
  const { document, problems } = state;
  const status = statusOf(state);
  const loading = state.loading.request.is === 'underWay';
  const error = (problems.refusal ?? problems.others[0])?.error ?? null;
  const unsaved = namesOf(document.unsaved.toMap().keys(), view.rules);
  if (last?.snapshot === snapshot) {
    const { shown } = last;
    const isSame = shown.status === status && shown.loading === loading && shown.error === error;
    if (isSame && same(shown.unsaved, unsaved)) return shown;
  }
  return Math.max(view.defaults, document.confirmed.size) <= SMALL_DOCUMENT
    ? { values: valuesOf(view, snapshot), status, loading, unsaved, error }
    : withValues({ status, loading, unsaved, error }, () => valuesOf(view, snapshot));
}

/** The same object for as long as it would show the same. */
export function viewStateOf(view: View): ViewState<Fields> {
  const { state, snapshot } = view;
  if (view.last?.state !== state) view.last = { state, snapshot, shown: build(view) };
  return view.last.shown;
}

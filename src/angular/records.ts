import { of, type Observable } from 'rxjs';
import type { Fields } from '../shared/json.js';
import { viewModelPortOf } from '../view-model/ports.js';
import type { Field, ViewModel } from '../view-model/types.js';

// What `injectViewModel` returns stands for one view-model after another, each for one *record*:
// the project, user or other document that its options name.

/** A view-model with its types erased. */
export type AnyViewModel = ViewModel<Fields, unknown>;

/** A key, or with a shape a dotted path or an array of keys. */
export type AnyPath = string | number | readonly (string | number)[];

/** What a form may know of an injected view-model beyond its public members. */
export interface RecordsPort {
  /** The view-model of the current record, and of each next one. */
  readonly record$: Observable<AnyViewModel>;
  /** Makes a stream call back in Angular's zone whoever subscribed there. */
  readonly deliver: <T>(source$: Observable<T>) => Observable<T>;
  readonly afterRender: (task: () => void) => void;
}

export const RECORDS = /* @__PURE__ */ Symbol.for('intent-sync.angular.records');

/** A plain view-model has only itself, and never leaves the zone. */
export const recordsOf = (viewModel: AnyViewModel): RecordsPort =>
  (viewModel as { [RECORDS]?: RecordsPort })[RECORDS] ?? {
    record$: of(viewModel),
    deliver: (source$) => source$,
    afterRender: (task) => setTimeout(task),
  };

export function fieldAt(viewModel: AnyViewModel, path: AnyPath): Field<unknown> {
  const isFlat =
    typeof path === 'object' && !viewModelPortOf(viewModel)?.current().rules.shape.isNested;
  return viewModel.field((isFlat ? path.join('.') : path) as string);
}

/** A template calls with the same path on every pass, and must get the same object. */
export function perPath<T>(make: (path: AnyPath) => T): (path: AnyPath) => T {
  const made = new Map<string, T>();
  return (path) => {
    const name = JSON.stringify(typeof path === 'object' ? path.map(String) : String(path));
    const item = made.get(name) ?? make(path);
    made.set(name, item);
    return item;
  };
}

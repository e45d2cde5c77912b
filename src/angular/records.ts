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

export const RECORDS = /* @__PURE__ */ Symbol.for('intent-sync.angular.records');

/** The view-model of the current record, and of each next one. A plain view-model has only itself. */
export const recordsOf = (viewModel: AnyViewModel): Observable<AnyViewModel> =>
  (viewModel as { [RECORDS]?: Observable<AnyViewModel> })[RECORDS] ?? of(viewModel);

export function fieldAt(viewModel: AnyViewModel, path: AnyPath): Field<unknown> {
  const isFlat = typeof path === 'object' && !viewModelPortOf(viewModel)?.isNested;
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

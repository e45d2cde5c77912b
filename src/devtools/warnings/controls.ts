import { EMPTY, distinct, filter, map, mergeMap, of, startWith, take, type Observable } from 'rxjs';
import type { Host } from '../../view-model/ports.js';
import { isStarting, type State } from '../../view-model/reduce/state.js';
import { fieldNames, isDeclared, isField } from '../fields.js';
import { isMuchLike, nearest } from '../spelling.js';

/** The store or the first load may yet bring a field that `initial` lacks. */
const mayBringFields = (state: State): boolean =>
  isStarting(state) ||
  (state.loading.values === 'unloaded' &&
    state.loading.request.is === 'underWay' &&
    !state.loading.request.streak);

function warningOf(name: string, host: Host): Observable<string> {
  const { rules, step$ } = host;
  if (isDeclared(name, rules)) return EMPTY;
  const meant = nearest(name, fieldNames(rules)) ?? '';
  const advice =
    name.startsWith(`${meant}.`) && !rules.shape.isNested
      ? 'A path needs shape: deep().'
      : 'Rename it, or add the field to initial.';
  const warning = `The control "${name}" is named after no field; the nearest is "${meant}". ${advice}`;
  return step$.pipe(
    map(({ state }) => state),
    startWith(host.state()),
    filter((state) => isMuchLike(name, meant) || !mayBringFields(state)),
    take(1),
    mergeMap((state) => (isField(name, state, rules) ? EMPTY : of(warning))),
  );
}

/** Controls of a bound form that are named after no field. */
export const controlWarnings = (name$: Observable<string>, host: Host): Observable<string> =>
  name$.pipe(
    distinct(),
    mergeMap((name) => warningOf(name, host)),
  );

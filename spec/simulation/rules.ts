// What a client's options mean, as the manual puts it. Both judges read them from here.
import { CELLS, nameOf } from './cells.js';

export function ensure(isTrue, guarantee, what) {
  if (!isTrue) throw new Error(`${guarantee} is broken: ${what()}`);
}

/** A cell's `debounceMs`, `onReject` or `readOnly`: the longest path wins. */
export const ruleOf = (options, cell, option) =>
  options.fields?.[cell]?.[option] ??
  options.fields?.[CELLS[cell].top]?.[option] ??
  options[option];

/** The apps' validation rules. Each gives the path of its issue, if it has one; `''` is no path. */
export const VALIDATIONS = {
  own: (values, [first]) => (values[first] === CELLS[first].values.at(-1) ? nameOf(first) : null),
  pair: (values, [first, second]) => (values[first] && values[second] ? nameOf(first) : null),
  whole: (values, [first, second]) => (values[first] && values[second] ? '' : null),
};

/** Whether `validate` objects to `cell` when the user's document is `values`. */
export function hasIssue({ validation }, cells, values, cell) {
  const path = validation ? VALIDATIONS[validation](values, cells) : null;
  return path === '' || path === nameOf(cell);
}

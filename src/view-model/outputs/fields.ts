import { union } from '../document/table.js';
import { FIELD_PORT } from '../ports/host.js';
import type { Step } from '../reduce/events.js';
import type { State } from '../reduce/state.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import { FieldSource, type FieldHost } from './field-source.js';
import { createField, type PortedField } from './field.js';

/** The fields that the app has asked for, by key. */
export type FieldMap = Map<string, PortedField>;

/** The fields that are in flight or refused. */
const marked = ({ saving, problems }: State): string[] => [
  ...(flightOf(saving)?.edits.keys() ?? []),
  ...(problems.refusal?.keys ?? []),
];

/** The fields whose status or error may have changed although their value and edit have not. */
function restated({ before, state }: Step): readonly string[] {
  const keys = before.document.fieldErrors.changedIn(state.document.fieldErrors);
  const isSame = before.saving === state.saving && before.problems === state.problems;
  return isSame ? keys : union(union(keys, marked(before)), marked(state));
}

export function fieldAt(fields: FieldMap, key: string, host: FieldHost): PortedField {
  let field = fields.get(key);
  if (!field) fields.set(key, (field = createField(new FieldSource(key, host))));
  return field;
}

export const notify = (fields: FieldMap, keys: readonly string[], step?: Step): void =>
  keys.forEach((key) => fields.get(key)?.[FIELD_PORT].next(step));

/** @param keys The fields whose value or edit the step may have changed. */
export function notifyOfStep(
  fields: FieldMap,
  keys: readonly string[],
  step: Step,
  { shape }: Rules,
): void {
  if (!fields.size) return;
  const touched = union(keys, restated(step));
  if (touched.length) notify(fields, shape.nesting?.around(touched) ?? touched, step);
}

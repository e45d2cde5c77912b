import type { StandardSchemaV1 } from '@standard-schema/spec';
import { finder } from '../../outcome/names.js';
import type { Fields } from '../../shared/json.js';
import { pathsOf, type Rules } from '../rules.js';

export interface Issue {
  /** Empty for an issue with the document as a whole. */
  readonly path: readonly string[];
  readonly message: string;
}

/** @throws what the schema throws, and a TypeError if it is asynchronous. */
export function runSchema(
  schema: StandardSchemaV1,
  values: Fields,
): StandardSchemaV1.Result<unknown> {
  const result = schema['~standard'].validate(values);
  if (!('then' in result)) return result;
  result.catch(() => undefined);
  throw new TypeError('the schema must be synchronous');
}

export const toIssue = ({ path = [], message }: StandardSchemaV1.Issue): Issue => ({
  path: Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)),
  message,
});

/**
 * Returns a function that gives those of `keys` which an issue is about: the field itself, the one
 * that it is a part of, or all in the group that it names.
 */
export function fieldFinder(
  keys: readonly string[],
  rules: Rules,
): (issue: Issue) => readonly string[] {
  // By dotted name, as a function names its issues, which cannot say what dots are inside a key.
  const find = finder(pathsOf(keys, rules), (path) => path.join('.'));
  return ({ path }) => (path.length ? (find(path) ?? []) : keys);
}

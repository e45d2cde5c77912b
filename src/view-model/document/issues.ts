import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Fields } from '../../shared/json.js';
import type { Rules } from '../rules.js';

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
export function fieldFinder(keys: Iterable<string>, { shape }: Rules): (issue: Issue) => string[] {
  const within = new Map<string, string[]>();
  // By dotted name, as a function names its issues, which cannot say what dots are inside a key.
  const namesOn = (path: readonly string[]): string[] =>
    path.map((_, i) => path.slice(0, i + 1).join('.'));
  for (const key of keys) {
    for (const name of ['', ...namesOn(shape.pathOf(key))]) {
      if (!within.get(name)?.push(key)) within.set(name, [key]);
    }
  }
  const fieldsNamed = (name: string): string[] => {
    const keys = within.get(name);
    return keys && shape.nameOf(keys[0] as string) === name ? keys : [];
  };
  return ({ path }) => within.get(path.join('.')) ?? namesOn(path).flatMap(fieldsNamed);
}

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

/** Whether the issue is with the field, with a part of it, or with something that holds it. */
export function concerns({ path }: Issue, key: string, { shape }: Rules): boolean {
  const field = shape.pathOf(key);
  // A dotted name cannot say which of its dots are inside a key.
  return path.every((step, i) => step === (field[i] ?? step)) || path.join('.') === field.join('.');
}

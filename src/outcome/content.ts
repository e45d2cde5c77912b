import { isRecord, type Fields } from '../shared/json.js';
import { readFailure } from './failure.js';
import { loose } from './loose.js';
import type { Expectation, Outcome } from './types.js';

type IsField = Expectation['isField'];

/** Only a codec knows the fields of its value, so there any key but GraphQL's own may be one. */
const mayBeField = (name: string): boolean => !/^(errors|extensions)$/.test(name);

/** False for `null`, `''`, `[]` and the like, with which a success says that it has no error. */
const isSomething = (value: unknown): boolean =>
  !!value && (typeof value !== 'object' || value instanceof Error || Object.keys(value).length > 0);

/** Whether `json` reports an error, and is not a document that happens to have such a key. */
export function saysNo(json: unknown, isField: IsField): boolean {
  if (!isRecord(json)) return false;
  const holds = (name: string): boolean => isSomething(json[name]) && !isField?.(name);
  return (
    (holds('error') ||
      holds('errors') ||
      ((json.ok ?? json.success) === false && holds('message'))) &&
    (Number(json.status) >= 400 ||
      !Object.keys(json).some((name) => name !== 'data' && (isField ?? mayBeField)(name)))
  );
}

/** The path of the object in `json`, a few levels down at most, that has the most fields. */
function whereFieldsAre(json: Fields, isField: (name: string) => boolean): string {
  let best = { path: '', count: 0 };
  function search(node: unknown, path: string[]): void {
    if (typeof node !== 'object' || !node || path.length > 5) return;
    const keys = Object.keys(node);
    const count = keys.filter(isField).length;
    if (count > best.count) best = { path: path.join('.'), count };
    for (const key of keys.slice(0, 12)) search((node as Fields)[key], [...path, key]);
  }
  if (!Object.keys(json).some(isField)) search(json, []);
  return best.path;
}

/** What the content of a successful answer amounts to. */
export function readContent(content: unknown, expectation: Expectation): Outcome {
  const { of, isField, classify } = expectation;
  if (saysNo(content, isField)) {
    const { error, status } = loose(content);
    // An Error that is handed back with no status says the same as one that is thrown.
    if (error instanceof Error && !status) return { failure: readFailure(error, classify) };
    return { failure: readFailure(content, classify, { body: content, refused: status !== 0 }) };
  }
  const path = of === 'load' && isField && isRecord(content) && whereFieldsAre(content, isField);
  if (!path) return { value: content };
  const message = `The loaded fields are under "${path}". Pick them out, with select in httpRemote`;
  return { failure: { ...readFailure(new Error(message)), kind: 'rejected', invalid: true } };
}

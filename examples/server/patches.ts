import jsonPatch, { type Operation } from 'fast-json-patch';
import { isObject, type Fields } from './documents.js';
import { problem } from './problem.js';

function asObject(body: unknown): Fields {
  if (!isObject(body)) throw problem(400, 'The body must be a JSON object');
  return body;
}

/** What most servers do: each top-level key of the body replaces the document's. */
export const replaceKeys = (document: Fields, body: unknown): Fields => ({
  ...document,
  ...asObject(body),
});

/** RFC 7396. It goes through a Map so that a key such as `__proto__` is only data. */
function merge(target: unknown, patch: Fields): Fields {
  const merged = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isObject(value) ? merge(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

/** RFC 6902, without `copy`: forty of those in one request would double the document forty times. */
function runOperations(document: Fields, body: unknown): Fields {
  const isAllowed = (step: unknown): boolean =>
    isObject(step) && /^(add|remove|replace|move|test)$/.test(String(step.op));
  if (!Array.isArray(body) || !body.every(isAllowed)) {
    throw problem(400, 'The body must be a list of add, remove, replace, move or test operations');
  }
  try {
    const copy = structuredClone(document);
    return asObject(jsonPatch.applyPatch(copy, body as Operation[], true).newDocument);
  } catch (error) {
    // A 409 makes the client load the document and build its patch again.
    const { name, message } = error as Error;
    const isConflict = /UNRESOLVABLE|CANNOT_ADD|TEST_OPERATION_FAILED/.test(name);
    throw problem(isConflict ? 409 : 400, message.replace(/\n[^]*/, ''));
  }
}

/** The document after a PATCH, whose media type says how to read its body. */
export function applyPatch(document: Fields, body: unknown, type = ''): Fields {
  if (/^application\/merge-patch\+json/i.test(type)) return merge(document, asObject(body));
  if (/^application\/json-patch\+json/i.test(type)) return runOperations(document, body);
  return replaceKeys(document, body);
}

import { isRecord, own } from '../../shared/json.js';
import type { Change } from '../../view-model/ports.js';

export interface Operation {
  readonly op: 'add' | 'remove' | 'replace' | 'test';
  readonly path: string;
  readonly value?: unknown;
}

export interface JsonPatch {
  readonly operations: readonly Operation[];
  /**
   * Adding a missing parent would wipe one that another client has just made, and JSON Patch cannot
   * say "unless it is there". These fail the patch if the object around such a parent has changed.
   */
  readonly tests: readonly Operation[];
  /** It counts on something being absent from the document, which only a fresh load can show. */
  readonly assumesAbsence: boolean;
}

/** RFC 6901. */
const pointer = (path: readonly string[]): string =>
  path.map((key) => `/${key.replace(/~/g, '~0').replace(/\//g, '~1')}`).join('');

/** The values on the way from `document` down `path`, for as far as objects lead. */
function trail(document: unknown, path: readonly string[]): unknown[] {
  const values = [document];
  for (const key of path) {
    const parent = values.at(-1);
    if (!isRecord(parent)) break;
    values.push(own(parent, key));
  }
  return values;
}

/** RFC 6902: the operations that make `changes` to `document`. */
export function jsonPatch(changes: readonly Change[], document: unknown): JsonPatch {
  // By pointer, so that changes under one missing parent add it once.
  const operations = new Map<string, Operation>();
  const tests = new Map<string, Operation>();
  let assumesAbsence = false;
  const note = (
    list: Map<string, Operation>,
    op: Operation['op'],
    keys: readonly string[],
    value?: unknown,
  ): void => {
    const path = pointer(keys);
    list.set(path, { op, path, ...(value !== undefined && { value }) });
  };

  for (const { path, value } of changes) {
    const values = trail(isRecord(document) ? document : {}, path);
    const reached = values.length - 1;
    const hasParents = reached === path.length;
    if (value === undefined) {
      // Removing what is not there is an error.
      if (hasParents && values[reached] !== undefined) note(operations, 'remove', path);
      else assumesAbsence = true;
      continue;
    }
    if (!hasParents) {
      assumesAbsence = true;
      note(tests, 'test', path.slice(0, reached - 1), values[reached - 1]);
      for (let i = reached; i < path.length; i++) note(operations, 'add', path.slice(0, i), {});
    }
    // Unlike `replace`, `add` works whether or not the key exists.
    note(operations, path.length ? 'add' : 'replace', path, value);
  }
  return { operations: [...operations.values()], tests: [...tests.values()], assumesAbsence };
}

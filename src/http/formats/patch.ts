import { loose } from '../../outcome/loose.js';
import type { Success } from '../../outcome/types.js';
import { entriesOf, isRecord, same, type Fields } from '../../shared/json.js';
import type { Change, UploadPort } from '../../view-model/ports.js';
import type { Options } from '../options.js';
import { jsonPatch, type Operation } from './json-patch.js';
import { mergePatch } from './merge-patch.js';

/** What servers answer when an operation does not fit the document. They do not agree on one. */
const DOES_NOT_APPLY: unknown[] = [400, 404, 409, 412, 422, 500];
const MOST_TRIES = 4;

interface Server {
  /** The document as last heard. Missing if that tells too little to build on. */
  readonly known: Fields | undefined;
  readonly look: () => Promise<unknown>;
  readonly send: (patch: unknown) => Promise<Success>;
}

/** The leaves of `changes` in an upload that the app has copied, which has no terms to ask. */
const leavesOf = (value: unknown, path: string[]): Change[] =>
  isRecord(value) && (!path.length || entriesOf(value).length)
    ? entriesOf(value).flatMap(([key, item]) => leavesOf(item, [...path, key]))
    : [{ path, value: value === null && path.length > 1 ? undefined : value }];

export const changesOf = (upload: UploadPort): readonly Change[] =>
  upload.terms?.changes() ?? leavesOf(upload.changes, []);

/**
 * A JSON Patch fails as a whole if a parent is missing, or a removed entry has gone already. So a
 * refusal is followed by a load, and stands only if the patch would be the same again.
 */
async function sendOperations(
  changes: readonly Change[],
  { known, look, send }: Server,
): Promise<Success> {
  let patch = jsonPatch(changes, known);
  if (patch.assumesAbsence) patch = jsonPatch(changes, await look());
  let mayTest = true;

  for (let tries = 1; ; tries++) {
    const { operations } = patch;
    const tests: readonly Operation[] = mayTest ? patch.tests : [];
    try {
      return await send([...tests, ...operations]);
    } catch (error) {
      if (!DOES_NOT_APPLY.includes(loose(error).status) || tries === MOST_TRIES) throw error;
      patch = jsonPatch(changes, await look());
      if (!same(patch.operations, operations)) continue;
      if (!tests.length) throw error;
      // The parent is still missing. If nothing around it has changed either, this server has no
      // `test`, or stores more than a load shows.
      mayTest = !same(patch.tests, tests) && tries < MOST_TRIES - 1;
    }
  }
}

/** Sends `changes` as a patch in the given format. */
export async function sendPatch(
  format: NonNullable<Options['format']>,
  changes: readonly Change[],
  server: Server,
): Promise<Success> {
  if (format === 'json-patch') return sendOperations(changes, server);
  const needsKeys = !server.known && changes.some(({ value }) => isRecord(value));
  return server.send(mergePatch(changes, needsKeys ? await server.look() : server.known));
}

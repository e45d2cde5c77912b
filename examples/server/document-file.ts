import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { BehaviorSubject, type Observable } from 'rxjs';
import type { Fields } from './documents.js';

/** One state of a document. */
export interface Version {
  readonly document: Fields & { readonly revision: number };
  readonly json: string;
  readonly etag: string;
}

export interface DocumentFile {
  readonly current: Version;
  /** The current version on subscribing, then each new one once it is on disk. */
  readonly version$: Observable<Version>;
  /** Stores what `change` returns under the next revision. If it throws, nothing changes. */
  update(change: (current: Version) => Fields): Promise<Version>;
}

function versionOf(document: Version['document']): Version {
  const json = JSON.stringify(document);
  // A hash, because a revision alone would repeat after a restore from backup.
  const hash = createHash('sha256').update(json).digest('base64url').slice(0, 16);
  return { document, json, etag: `"${hash}"` };
}

function read(path: string, defaults: Fields): Version {
  if (!existsSync(path)) return versionOf({ ...defaults, revision: 0 });
  try {
    // trim() also drops the byte-order mark that an editor may have added.
    const stored = JSON.parse(readFileSync(path, 'utf8').trim()) as Version['document'] | null;
    if (!stored || !Number.isInteger(stored.revision)) throw new Error('it has no revision');
    return versionOf({ ...defaults, ...stored });
  } catch (cause) {
    throw new Error(`Cannot read ${path}; mend or remove it: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** A crash leaves the old file or the new one, never half of either. */
async function writeAtomically(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(`${path}.tmp`, text, { flush: true });
  await rename(`${path}.tmp`, path);
}

/** Keeps one document in a JSON file. Only one process may use the file at a time. */
export function openDocumentFile(path: string, defaults: Fields): DocumentFile {
  const version$ = new BehaviorSubject(read(path, defaults));
  let lastUpdate: Promise<unknown> = Promise.resolve();

  return {
    get current() {
      return version$.value;
    },
    version$,
    update(change) {
      // One at a time, or two writers could both pass the same If-Match.
      const update = lastUpdate.then(async () => {
        const current = version$.value;
        const next = versionOf({ ...change(current), revision: current.document.revision + 1 });
        await writeAtomically(path, next.json);
        version$.next(next);
        return next;
      });
      lastUpdate = update.catch(() => undefined);
      return update;
    },
  };
}

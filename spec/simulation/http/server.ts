import jsonPatch from 'fast-json-patch';
import mergePatch from 'json-merge-patch';
import { CELLS, each, read, toCells, toDocument } from '../cells.js';
import { FATAL, REFUSALS } from './refusals.js';
import { clamp, is } from './values.js';

const copy = (json) => JSON.parse(JSON.stringify(json));

const APPLY = {
  PATCH: (document, body) => ({ ...document, ...body }),
  PUT: (_, body) => body,
  'merge-patch': (document, body) => mergePatch.apply(document, body),
  'json-patch': (document, body) => jsonPatch.applyPatch(document, body, true).newDocument,
};

function put(document, cell, value) {
  const { kind, top, key } = CELLS[cell];
  if (kind === 'member') {
    const others = (document[top] ?? []).filter((member) => member !== key);
    document[top] = value ? [...others, key] : others;
  } else if (key) document[top] = { ...document[top], [key]: value };
  else document[top] = value;
}

/**
 * One JSON document behind HTTP. Its `habits`, of which each may be left out:
 * - `takes`: `PUT`, `merge-patch` or `json-patch`, in place of a PATCH of top-level keys;
 * - `etags`: `checked`, or `unchecked` if it gives them and ignores `If-Match`;
 * - `events`: each holds the `document`, or the top-level keys of its `changes`;
 * - `ids`: an event's is the `etag`, a `number`, or `quoted` like an ETag without being one;
 * - `replies`: a `receipt`, an `unclear` one or `nothing`, in place of the document;
 * - `hasBareReplies`: the reply to a save has no ETag;
 * - `hasRevisions`: the document holds its version as `revision`;
 * - `isEmpty`: it answers 404 until the first save;
 * - `refuses`, `expires` and `busy`: the forms of those answers.
 */
export class Server {
  listeners = new Set();
  /** Each is `{ version, document, values }`, and the last is the truth. */
  versions = [];
  /** The kinds of value that it has come to store like any other. */
  mended = new Set();

  constructor(cells, habits, values) {
    Object.assign(this, { cells, habits, takes: habits.takes ?? 'PATCH' });
    this.commit(habits.isEmpty ? undefined : toDocument(values), []);
  }

  get now() {
    return this.versions.at(-1);
  }

  mend(kind) {
    this.mended.add(kind);
  }

  tagOf({ version }) {
    return this.habits.etags && `"v${version}"`;
  }

  versionOf(tag) {
    return tag && this.versions.find((it) => this.tagOf(it) === tag);
  }

  /** Every cell that a save with this body overwrites, whether or not the user touched it. */
  writtenBy(body) {
    const { cells, takes } = this;
    if (takes === 'PUT') return toCells(body, cells);
    if (takes === 'json-patch') {
      const written = {};
      for (const { path, value } of body.filter(({ op }) => op !== 'test')) {
        const name = path.slice(1).replace('/', '.');
        for (const cell of cells) {
          if (cell === name) written[cell] = value;
          else if (CELLS[cell].top === name) written[cell] = read({ [name]: value }, cell);
        }
      }
      return written;
    }
    const isWritten = (cell) => {
      const { kind, top, key } = CELLS[cell];
      const isMerged = takes === 'merge-patch' && key && kind !== 'member';
      return top in body && (!isMerged || key in body[top]);
    };
    return toCells(body, cells.filter(isWritten));
  }

  /** Each answer is `{ status, body, headers }`. It `shows` a version, or has `landed` as one. */
  load() {
    const { now } = this;
    if (!now.document) return { status: 404, body: { message: 'Not found' }, shows: now };
    return { status: 200, body: now.document, headers: { etag: this.tagOf(now) }, shows: now };
  }

  save(headers, body) {
    const { habits, now } = this;
    const isOutdated = headers['if-match']
      ? !now.document || headers['if-match'] !== this.tagOf(now)
      : headers['if-none-match'] === '*' && now.document;
    if (habits.etags === 'checked' && isOutdated) return { status: 412, isConflict: true };

    const written = this.writtenBy(body);
    const those = (kind) =>
      this.mended.has(kind) ? [] : Object.keys(written).filter((cell) => is(kind, written[cell]));
    let document;
    try {
      document = APPLY[this.takes](copy(now.document ?? {}), copy(body));
    } catch {
      return { status: 409, body: { message: 'The patch does not apply' }, isConflict: true };
    }
    if (those('fatal').length) return FATAL;
    if (those('invalid').length) {
      return { ...REFUSALS[habits.refuses ?? 'problem'](those('invalid'), body), isRefusal: true };
    }
    for (const cell of those('clamped')) put(document, cell, clamp(written[cell]));
    for (const cell of those('ignored')) put(document, cell, now.values[cell]);

    this.commit(document, Object.keys(written));
    const landed = this.now;
    const etag = habits.hasBareReplies ? undefined : this.tagOf(landed);
    const reply = { status: 200, headers: { etag }, landed, ignored: those('ignored') };
    if (habits.replies === 'nothing') return { ...reply, status: 204 };
    if (habits.replies === 'receipt') return { ...reply, body: { ok: true } };
    if (habits.replies === 'unclear') {
      return { ...reply, body: { success: true, error: { code: 0 } }, isUnclear: true };
    }
    return { ...reply, body: landed.document, shows: landed };
  }

  /** A device that is not played sets one cell. */
  write(cell, value) {
    const document = copy(this.now.document ?? {});
    put(document, cell, value);
    this.commit(document, [cell]);
  }

  commit(document, written) {
    const { habits, cells, versions } = this;
    const version = versions.length;
    if (document && habits.hasRevisions) document.revision = version;
    versions.push({ version, document, values: toCells(document ?? {}, cells) });
    if (!this.listeners.size) return;

    const tops = ['revision', ...written.map((cell) => CELLS[cell].top)];
    const isPartial = habits.events === 'changes';
    const data = JSON.stringify(isPartial ? each(tops, (top) => document[top]) : document);
    const id = { etag: `"v${version}"`, number: `${version}`, quoted: `"e${version}"` }[habits.ids];
    const event = {
      text: `${id ? `id: ${id}\n` : ''}data: ${data}\n\n`,
      shows: this.now,
      cells: cells.filter((cell) => !isPartial || tops.includes(CELLS[cell].top)),
    };
    for (const listener of this.listeners) listener(event);
  }
}

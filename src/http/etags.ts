import { isRecord, own, same } from '../shared/json.js';
import type { Answer } from './load.js';

/** What a PUT that is made from the view-model's present values has to say about them. */
export interface Basis {
  /** For If-Match. Never newer than those values, or the PUT would overwrite a change unseen. */
  readonly etag?: string | undefined;
  /** The PUT is sure to fail, or would be blind, so a load has to come first. */
  readonly outdated?: boolean;
  /** The load was a 404, so the PUT expects to create the document. */
  readonly isAbsent?: boolean | undefined;
  /** The server has been heard since the last save that may have landed unanswered. */
  readonly isSure?: boolean;
}

/** Takes in a request's answer. Call it just before the view-model hears that answer. */
export type Answered = (answer: Answer) => void;

/** Follows which version of the document the view-model has seen. */
export interface Etags {
  readonly basis: () => Basis;
  loading(): Answered;
  saving(): Answered;
  /** The server answered this If-Match with 412, or with 409 as CouchDB does. */
  refused(etag: string | undefined): void;
  pushed(id: string | undefined, value: unknown): void;
  /** Pushes may have been missed. */
  gap(): void;
}

/** Apache and other proxies add this when they compress, and leave it in the If-Match that they pass on. */
const COMPRESSED = /-+(gzip|br|deflate|zstd)"$/;

const strong = (etag: string | null | undefined): string | undefined =>
  etag && /^"[!#-~\x80-\xff]*"$/.test(etag) ? etag : undefined;

/** Whether a push, which may be a patch, says only what `known` does. */
const repeats = (push: unknown, known: unknown): boolean =>
  isRecord(push) && isRecord(known)
    ? Object.entries(push).every(([key, value]) => same(value, own(known, key)))
    : same(push, known);

/** Pushes form a chain, so that a request which keeps the latest can later find those it crossed. */
interface Push {
  /** Its id, if that has the form of a strong ETag. */
  readonly tag?: string | undefined;
  readonly value?: unknown;
  next?: Push;
}

/** Whether the pushes after `push` say only what `known` does. */
function repeatAfter({ next }: Push, known: unknown): boolean {
  while (next && repeats(next.value, known)) next = next.next;
  return !next;
}

export function trackEtags(): Etags {
  let basis: Basis = {};
  let lastValue: unknown;
  let lastPush: Push = {};
  /** An event's id has been the same as a reply's ETag. Quotes prove nothing: CouchDB's ids have them. */
  let idsAreTags = false;
  let gaps = 0;
  let gapsFilled = 0;
  let isSure = false;
  /** The tag that was last refused, until a load has followed it. */
  let refused: string | undefined;
  /** This server has shown that a suffix like `-gzip` belongs to its tags. */
  let keepsSuffix = false;

  const tagIn = (header: Answer['etag']): string | undefined =>
    keepsSuffix ? strong(header) : strong(header)?.replace(COMPRESSED, '"');

  /** The ETag of the latest push, if it is known to have one. `shown` is an ETag from a reply. */
  function pushedTag(shown: string | undefined): string | undefined {
    idsAreTags ||= shown !== undefined && shown === lastPush.tag;
    return idsAreTags ? lastPush.tag : undefined;
  }

  return {
    basis: () => ({ ...basis, isSure }),

    loading() {
      const before = { lastPush, gaps };
      return ({ etag: header, value, isAbsent }) => {
        const wasRefused = refused;
        refused = undefined;
        isSure = !isAbsent;
        // A proxy may answer 404 for a document that is there. Only a refusal proves the tag gone.
        if (isAbsent && basis.etag && !wasRefused) {
          basis = { etag: basis.etag };
          return;
        }
        // The tag of an unchanged document was refused, so the server wants its other spelling.
        if (wasRefused && wasRefused === tagIn(header)) keepsSuffix = !keepsSuffix;
        const etag = tagIn(header);
        const pushed = pushedTag(etag);
        // The view-model lets a push stand against a load that it crossed, whichever is newer.
        const crossing = lastPush !== before.lastPush && gaps === before.gaps;
        if (!etag || !crossing) basis = { etag, isAbsent };
        else if (pushed) basis = { etag: pushed };
        else basis = { etag, outdated: !repeatAfter(before.lastPush, value) };
        lastValue = value;
        gapsFilled = before.gaps;
      };
    },

    saving() {
      const before = { lastPush, etag: basis.etag };
      isSure = false;
      return ({ etag: header, value }) => {
        isSure = true;
        const etag = tagIn(header);
        const pushed = lastPush === before.lastPush ? undefined : lastPush.tag;
        lastValue = value;
        if (etag && [undefined, before.etag, etag].includes(pushed)) basis = { etag };
        // The reply named no version, or crossed a third one and left the values a mixture of two.
        else if (etag ?? before.etag) basis = { etag: before.etag ?? etag, outdated: true };
        else basis = {};
      };
    },

    refused(etag) {
      refused = etag;
    },

    pushed(id, value) {
      lastPush = lastPush.next = { tag: tagIn(id), value };
      const etag = pushedTag(basis.etag);
      // A server whose replies show no ETag has not asked for If-Match, and CORS may forbid it.
      if (!basis.etag) return;
      // A push may be a patch, so it vouches for the whole only if none before it was missed.
      if (etag && gapsFilled === gaps) {
        basis = { etag };
        lastValue = value;
      } else if (!repeats(value, lastValue)) basis = { ...basis, outdated: true };
    },

    gap() {
      gaps++;
    },
  };
}

import { isRecord, own, same } from '../shared/json.js';
import type { Answer } from './load.js';

/** What a PUT that is made from the view-model's present values has to say about them. */
export interface Basis {
  /** For If-Match. Never newer than those values, or the PUT would overwrite a change unseen. */
  readonly etag?: string | undefined;
  /** `etag` is an event's id, and nothing has shown that this server's ids are ETags. */
  readonly isGuess?: boolean;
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
  /** The server did not accept the ETag of this basis. */
  refused(sent: Basis): void;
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
  let lastReplyTag: string | undefined;
  /** Whether ids in quotes are ETags; CouchDB's are not. Until that is known, they are tried as such. */
  let idsAreTags: boolean | undefined;
  let gaps = 0;
  let gapsFilled = 0;
  let isSure = false;
  /** What was last refused, until a load has followed it. */
  let refused: Basis = {};
  /** This server has shown that a suffix like `-gzip` belongs to its tags. */
  let keepsSuffix = false;

  const tagIn = (header: Answer['etag']): string | undefined =>
    keepsSuffix ? strong(header) : strong(header)?.replace(COMPRESSED, '"');

  const pushedTag = (): string | undefined => (idsAreTags === false ? undefined : lastPush.tag);

  /** An id that is the same as a reply's ETag shows that ids are ETags, whichever came first. */
  function compareTags(replyTag = lastReplyTag): void {
    lastReplyTag = replyTag;
    if (replyTag && replyTag === lastPush.tag) idsAreTags = true;
  }

  const isGuess = (): boolean => !idsAreTags && !!basis.etag && basis.etag !== lastReplyTag;

  return {
    basis: () => ({ ...basis, isSure, isGuess: isGuess() }),

    loading() {
      const before = { lastPush, gaps };
      return ({ etag: header, value, isAbsent }) => {
        const { etag: wasRefused, isGuess: wasGuess } = refused;
        refused = {};
        isSure = !isAbsent;
        // A proxy may answer 404 for a document that is there. Only a refusal proves the tag gone.
        if (isAbsent && basis.etag && !wasRefused) {
          basis = { etag: basis.etag };
          return;
        }
        // The tag of an unchanged document was refused, so the server wants its other spelling.
        if (wasRefused && !wasGuess && wasRefused === tagIn(header)) keepsSuffix = !keepsSuffix;
        const etag = tagIn(header);
        compareTags(etag);
        const pushed = pushedTag();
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
        compareTags(etag);
        const pushed = lastPush === before.lastPush ? undefined : lastPush.tag;
        lastValue = value;
        if (etag && [undefined, before.etag, etag].includes(pushed)) basis = { etag };
        // The reply named no version, or crossed a third one and left the values a mixture of two.
        else if (etag ?? before.etag) basis = { etag: before.etag ?? etag, outdated: true };
        else basis = {};
      };
    },

    refused(sent) {
      refused = sent;
      if (sent.isGuess) idsAreTags ??= false;
    },

    pushed(id, value) {
      lastPush = lastPush.next = { tag: tagIn(id), value };
      compareTags();
      const etag = pushedTag();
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

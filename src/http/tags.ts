// What a server has shown of how it treats ETags. Which tag belongs to the values on screen is not
// known here: only the view-model knows which messages those came from.
import { readFailure } from '../outcome/failure.js';
import type { Version } from '../outcome/types.js';

export interface Tags {
  /** The version that a load vouches for. `header` is missing if the load was a 404. */
  loaded(header?: string | null): Version;
  saved(header: string | null): Version;
  pushed(id: string | undefined): void;
  /** The tag of the push that was delivered last, unless an answer has come since. */
  readonly ofPush: () => Version;
  /** The version to make a save conditional on, given the one that the view-model vouches for. */
  toSend(basis: Version): Version;
  /** Takes in the failure of a save under `tag`, and returns the error to throw. */
  refused(tag: string, error: Error): Error;
  /** Many servers set ETags and never look at If-Match. This one has refused an old tag. */
  areChecked(): boolean;
}

/** Apache and other proxies add this when they compress, and leave it in the If-Match that they pass on. */
const COMPRESSED = /-+(gzip|br|deflate|zstd)"$/;

/** HTTP allows no space in one, but Caddy's have it. */
const STRONG = /^"[ !#-~\x80-\xff]*"$/;

export function learnTags(): Tags {
  /** From the latest answer that had one. `undefined` if this server's loads show no tags. */
  let latest: Version;
  let lastId: string | undefined;
  let isPushLast = false;
  /** Whether ids in quotes are ETags; CouchDB's are not. Until that is known, they are tried as such. */
  let idsAreTags: boolean | undefined;
  /** What was last refused, until a load has shown why. */
  let refusal: { readonly tag: string; readonly isGuess: boolean } | undefined;
  let keepsSuffix = false;
  let areChecked = false;

  const tagIn = (text: string | null | undefined): string | undefined =>
    text && STRONG.test(text) ? (keepsSuffix ? text : text.replace(COMPRESSED, '"')) : undefined;

  /** An id that is the same as an answer's ETag shows that ids are ETags, whichever came first. */
  function heard(version: Version, isPush = false): void {
    latest = version;
    isPushLast = isPush;
    if (latest && latest === lastId) idsAreTags = true;
  }

  return {
    loaded(header) {
      const why = refusal;
      refusal = undefined;
      // A proxy may answer 404 for a document that is there. Only a refusal proves the tag gone.
      if (header === undefined && latest && !why) return undefined;
      if (why && !why.isGuess && header) {
        // If the tag of an unchanged document was refused, the server wants its other spelling.
        if (why.tag === tagIn(header)) keepsSuffix = !keepsSuffix;
        else areChecked = true;
      }
      heard(header === undefined ? null : tagIn(header));
      return latest;
    },

    saved(header) {
      const tag = tagIn(header);
      // With no tag for what it has just written, the next save has nothing to be checked by.
      areChecked &&= !!tag;
      heard(tag ?? latest ?? undefined);
      return tag;
    },

    pushed(id) {
      lastId = tagIn(id);
      heard(latest, true);
    },

    ofPush: () => (isPushLast && idsAreTags !== false ? lastId : undefined),

    // A server whose answers show no ETag has not asked for If-Match, and CORS may forbid it.
    toSend: (basis) => (basis === undefined || !latest ? latest : basis),

    refused(tag, error) {
      const isGuess = !idsAreTags && tag !== latest;
      const { kind, status } = readFailure(error);
      // The guess may be what the server could not read, so the edit gets another try after a load.
      const isUnreadable = isGuess && [400, 422].includes(status);
      if (kind !== 'conflict' && !isUnreadable) return error;
      refusal = { tag, isGuess };
      if (isGuess) idsAreTags = false;
      return isUnreadable ? Object.assign(error, { status: 412 }) : error;
    },

    areChecked: () => areChecked && !!latest,
  };
}

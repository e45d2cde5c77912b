import { DEEPEST } from '../shared/admit.js';
import { isRecord, type Fields } from '../shared/json.js';
import { attempt, firstText, loose } from './loose.js';
import type { Reason } from './types.js';

/** Keys that name no field, in the refusals of Django, its REST framework, Pydantic and Zod. */
const NO_FIELD = /^(non_?field_?|field|form|_)errors$|^__(all|root)__$/i;

/** A reason, and how a message names its field. */
export interface Complaint extends Reason {
  readonly label: string;
}

/** The keys in `address.city` or `tags[0]`. */
export const splitName = (name: string): string[] => name.split(/[.[\]]/).filter(Boolean);

/** What a refusal, or one item in it, says in words. */
export const sentenceIn = (part: Fields): string =>
  firstText(
    part.detail,
    part.message,
    part.msg,
    part.defaultMessage,
    part.title,
    part.reason,
    part.error,
  );

/** Where an item in a list of complaints says that its field is. Each framework has its own word. */
function placeOf(item: Fields): unknown[] | undefined {
  const { loc, source, extensions } = item;
  // FastAPI starts with the part of the request: body, query or header.
  if (Array.isArray(loc)) return (loc as unknown[]).slice(1);
  const pointer = item.pointer ?? loose(source).pointer ?? item.instancePath;
  if (typeof pointer === 'string') {
    // After a `#` it is part of a URI, and so percent-encoded.
    const plain = (pointer[0] === '#' && attempt(() => decodeURIComponent(pointer))) || pointer;
    const keys = plain.replace(/^#?(\/data\/attributes)?\/?/, '').split('/');
    return keys.map((key) => key.replace(/~1/g, '/').replace(/~0/g, '~'));
  }
  // GraphQL's `path` leads into the reply, not into what was sent.
  const path = (item.locations ?? extensions) ? loose(extensions).field : item.path;
  // The `name` of an Error is that of its class.
  const name =
    item.field ?? path ?? item.propertyPath ?? item.param ?? (isRecord(item) && item.name);
  return name ? [name].flat() : undefined;
}

/**
 * Every complaint in `tree`: an object by field, nested or not, or a list of sentences or of items
 * that each name their field.
 *
 * @param isPure It holds nothing but complaints. If not, only a text in a list counts as one, since
 *   the others are things like `"traceId": "…"`.
 */
export function complaintsIn(tree: unknown, isPure?: boolean): Complaint[] {
  const found: Complaint[] = [];
  // A body that the app made may be cyclic.
  const around = new Set();

  function add(place: unknown[], message: string): void {
    const keys = place
      .filter((key) => typeof key !== 'object')
      .map(String)
      .filter((key) => key && !NO_FIELD.test(key));
    const label = keys.filter((key, i) => !i || !/^\d+$/.test(key)).join('.');
    found.push({ path: keys.flatMap(splitName), message, label });
  }

  function visit(node: unknown, place: unknown[], isListed?: boolean): void {
    if (around.has(node) || around.size > DEEPEST) return;
    around.add(node);
    if (typeof node === 'string') {
      if (isPure || isListed) add(place, node);
    } else if (Array.isArray(node)) {
      node.forEach((item: unknown, i) => {
        const text = sentenceIn(loose(item));
        const named = text || !place.length ? placeOf(loose(item)) : undefined;
        if (text || named) visit(text, named ?? place, true);
        else visit(item, typeof item === 'string' ? place : [...place, i], true);
      });
    } else if (isRecord(node)) {
      if (place.length && firstText(node.message)) visit(node.message, place, true);
      else for (const key of Object.keys(node)) visit(node[key], [...place, key]);
    } else if (isPure && node === true) add(place, '');
    around.delete(node);
  }

  visit(tree, []);
  return found;
}

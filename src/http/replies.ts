import { loose, parseJson } from '../outcome/loose.js';
import { mayRefuse, saysYes } from '../outcome/receipt.js';
import type { Success } from '../outcome/types.js';
import type { Endpoint } from './endpoint.js';
import { excerpt, invalid } from './invalid.js';
import { contentType, readText } from './read-text.js';
import { selectSaved, selectValue } from './select.js';

/** Quotes text that is not JSON. If it set out to be, the parser knows best where it went wrong. */
export function faultIn(text: string): string {
  try {
    if (/^[[{]/.test(text)) JSON.parse(text);
    return excerpt(text);
  } catch (error) {
    return `${excerpt(text)} (${excerpt((error as Error).message, 120)})`;
  }
}

/** The type alone proves nothing: Express labels a bare `OK` as HTML, and PHP does so with JSON. */
const isPage = (text: string, response: Response): boolean =>
  /<(!doctype html|html|head|body|script|meta)\b/i.test(text) ||
  (contentType(response).includes('html') && /<[!a-z]/i.test(text));

/** Without its query, which may hold a token: messages end up in logs. */
export const addressOf = ({ url }: Response): string => url.replace(/\?.*/, '');

function unreadable(text: string, response: Response): Error {
  const title = /<title>([^<]+)/i.exec(text)?.[1]?.trim();
  const what = isPage(text, response) ? 'an HTML page, not JSON' : 'not JSON';
  const where = response.redirected ? ` (redirected to ${addressOf(response)})` : '';
  return invalid(`The reply is ${what}${where}: ${faultIn(title ?? text)}`);
}

/** A successful answer to a load. Its value is `undefined` if nothing is saved yet. */
export async function readLoaded(
  response: Response,
  { options, numbers }: Endpoint,
): Promise<Success> {
  const text = await readText(response);
  const json = parseJson(text);
  if (json) numbers.note(text);
  if (text && json === undefined) throw unreadable(text, response);
  const value = selectValue(json, 'The reply', options);
  const keys = value === undefined ? Object.keys(loose(json)) : [];
  return keys.length ? { value, unselected: keys } : { value };
}

/** A successful answer to a save. Its value is `undefined` if it only confirms. */
export interface Reply extends Success {
  /** It is empty, or says in so many words that all went well. */
  readonly isReceipt: boolean;
}

export async function readSaved(
  response: Response,
  { options, numbers }: Endpoint,
): Promise<Reply> {
  const text = await readText(response);
  const json = parseJson(text);
  if (json) numbers.note(text);
  const isReceipt = !text || saysYes(json ?? text);
  if (json === undefined) {
    const isBrokenJson = /^[[{"]/.test(text) || text.includes('\0');
    const isDetour = response.redirected && !isReceipt;
    if (isBrokenJson || isDetour || isPage(text, response)) throw unreadable(text, response);
  }
  // A plain-text `1` or `true` says that it worked, whatever a codec would make of it.
  const isText = typeof json !== 'object' && !contentType(response).includes('json');
  if (json === undefined || isText) {
    return { value: undefined, isReceipt, isUnclear: mayRefuse(text) };
  }
  return { ...selectSaved(json, response.status === 202, options), isReceipt };
}

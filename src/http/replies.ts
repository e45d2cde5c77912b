import { saysNo } from '../outcome/content.js';
import { parseJson } from '../outcome/loose.js';
import { excerpt, invalid } from './invalid.js';
import type { Options } from './options.js';
import { contentType, readText } from './read-text.js';
import { isReceipt, isRefusal, refusalIn, selectSaved, selectValue } from './select.js';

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

/** The value in a successful answer to a load; `undefined` if nothing is saved yet. */
export async function readLoaded(response: Response, options: Options): Promise<unknown> {
  const text = await readText(response);
  if (!text) return undefined;
  const json = parseJson(text);
  if (json === undefined) throw unreadable(text, response);
  return selectValue(json, 'The reply', options);
}

/** A successful answer to a save. */
export interface Reply {
  /** The JSON or text as it came. */
  readonly content: unknown;
  /** `undefined` if it only confirms. */
  readonly value?: unknown;
}

export async function readSaved(response: Response, options: Options): Promise<Reply> {
  const text = await readText(response);
  const json = parseJson(text);
  if (json === undefined) {
    const isBrokenJson = /^[[{"]/.test(text) || text.includes('\0');
    const isDetour = text !== '' && response.redirected && !isReceipt(text);
    if (isBrokenJson || isDetour || isPage(text, response)) throw unreadable(text, response);
    return { content: text };
  }
  // A plain-text `1` or `true` says that it worked, whatever a codec would make of it.
  if (typeof json !== 'object' && !contentType(response).includes('json')) return { content: json };

  const value = selectSaved(json, options);
  // The view-model sees only what is selected, and nothing of a 202, so it cannot notice these.
  const isUnseen = options.select !== undefined || response.status === 202;
  if (isUnseen && (isRefusal(json, value) || saysNo(json, undefined))) throw refusalIn(json);
  return {
    content: json,
    value: typeof value === 'string' && isReceipt(value) ? undefined : value,
  };
}

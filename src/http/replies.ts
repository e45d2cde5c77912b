import type { Fields } from '../shared/json.js';
import { excerpt, invalid } from './invalid.js';
import type { Subject } from './limits.js';
import type { Options } from './options.js';
import { contentType, readText } from './read-text.js';

const RECEIPT = /^(ok|success|saved|updated|created|accepted|done)\W*$/i;

/** `undefined` for what is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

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
export const isPage = (text: string, response: Response): boolean =>
  /<(!doctype html|html|head|body|script|meta)\b/i.test(text) ||
  (contentType(response).includes('html') && /<[!a-z]/i.test(text));

function unreadable(text: string, response: Response): Error {
  const title = /<title>([^<]+)/i.exec(text)?.[1]?.trim();
  const what = isPage(text, response) ? 'an HTML page, not JSON' : 'not JSON';
  // The query of a sign-in address may hold a token, and messages end up in logs.
  const where = response.redirected ? ` (redirected to ${response.url.replace(/\?.*/, '')})` : '';
  return invalid(`The reply is ${what}${where}: ${faultIn(title ?? text)}`);
}

export function selectValue(json: unknown, subject: Subject, options: Options): unknown {
  if (!options.select) return json;
  try {
    return json === null ? undefined : options.select(json as Fields);
  } catch (cause) {
    throw invalid(`${subject} does not fit select(): ${String(cause)}`, cause);
  }
}

/** The value in a successful answer to a load; `undefined` if nothing is saved yet. */
export async function readLoaded(response: Response, options: Options): Promise<unknown> {
  const text = await readText(response);
  if (!text) return undefined;
  const json = parseJson(text);
  if (json === undefined) throw unreadable(text, response);
  return selectValue(json, 'The reply', options);
}

/** The value in a successful answer to a save; `undefined` if it only confirms. */
export async function readSaved(response: Response, options: Options): Promise<unknown> {
  const text = await readText(response);
  const json = parseJson(text);
  if (json === undefined) {
    const isBrokenJson = /^[[{"]/.test(text) || text.includes('\0');
    const isDetour = text !== '' && response.redirected && !RECEIPT.test(text);
    if (isBrokenJson || isDetour || isPage(text, response)) throw unreadable(text, response);
    return undefined;
  }
  // A plain-text `1` or `true` says that it worked, whatever a codec would make of it.
  if (typeof json !== 'object' && !contentType(response).includes('json')) return undefined;
  try {
    const value = selectValue(json, 'The reply', options);
    return typeof value === 'string' && RECEIPT.test(value) ? undefined : value;
  } catch {
    // `select` is written for envelopes, and a receipt is none.
    return undefined;
  }
}

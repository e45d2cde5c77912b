import { MOST_BYTES } from '../shared/admit.js';
import { invalid } from './invalid.js';
import { limitGuard, tooLarge } from './limits.js';
import { discard, readChunks } from './read-chunks.js';

export const contentType = (response: Response): string =>
  response.headers.get('content-type')?.toLowerCase() ?? '';

async function readBytes(response: Response): Promise<Uint8Array> {
  const guard = limitGuard('The reply');
  const { body } = response;
  if (!body || !('getReader' in Object(body))) {
    // React Native's fetch, and node-fetch, have no web streams.
    const whole = new Uint8Array(await response.arrayBuffer());
    guard(whole);
    return whole;
  }
  if (Number(response.headers.get('content-length')) > MOST_BYTES) {
    discard(body);
    throw tooLarge('The reply');
  }
  const chunks: Uint8Array[] = [];
  await readChunks(body, (chunk) => {
    guard(chunk);
    chunks.push(chunk);
  });
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/**
 * The bytes are believed before the label, since many servers put a default charset on UTF-8, and
 * text in another encoding is almost never valid UTF-8.
 */
function likelyEncodings([first, second]: Uint8Array, type: string): string[] {
  if (first === 0xff || second === 0) return ['utf-16le'];
  if (first === 0xfe || first === 0) return ['utf-16be'];
  return ['utf-8', /charset\s*=\s*["']?([\w-]+)/.exec(type)?.[1] ?? 'utf-8'];
}

/**
 * The body as trimmed text, within the limits.
 *
 * @param mayGarble It will only be shown, so a few unreadable letters are better than no text.
 */
export async function readText(response: Response, mayGarble = false): Promise<string> {
  const bytes = await readBytes(response);
  for (const encoding of likelyEncodings(bytes, contentType(response))) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).trim();
    } catch {
      // Replacement characters would be stored, and then uploaded, as if the user had typed them.
    }
  }
  if (mayGarble) return new TextDecoder().decode(bytes).trim();
  throw invalid('The reply is not UTF-8, and its Content-Type names no charset that fits');
}

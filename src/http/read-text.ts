import { invalid } from './invalid.js';
import { MOST_BYTES, limitGuard, tooLarge } from './limits.js';

export const contentType = (response: Response): string =>
  response.headers.get('content-type')?.toLowerCase() ?? '';

/** Frees the connection of a body that will not be read. */
export const discard = (source: { cancel(): Promise<void> } | null): void =>
  void source?.cancel().catch(() => undefined);

async function readBytes(response: Response): Promise<Uint8Array> {
  const guard = limitGuard('The reply');
  const reader = (response.body as Partial<Response['body']>)?.getReader?.();
  if (!reader) {
    // React Native's fetch, and node-fetch, have no web streams.
    const whole = new Uint8Array(await response.arrayBuffer());
    guard(whole);
    return whole;
  }
  const chunks: Uint8Array[] = [];
  try {
    if (Number(response.headers.get('content-length')) > MOST_BYTES) throw tooLarge('The reply');
    for (let chunk; (chunk = (await reader.read()).value);) {
      guard(chunk);
      chunks.push(chunk);
    }
  } finally {
    discard(reader);
  }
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

/** The body as trimmed text, within the limits. */
export async function readText(response: Response): Promise<string> {
  const bytes = await readBytes(response);
  for (const encoding of likelyEncodings(bytes, contentType(response))) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).trim();
    } catch {
      // Replacement characters would be stored, and then uploaded, as if the user had typed them.
    }
  }
  throw invalid('The reply is not UTF-8, and its Content-Type names no charset that fits');
}

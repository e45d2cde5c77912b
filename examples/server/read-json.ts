import { problem } from './problem.js';

export const MOST_BYTES = 5 * 1024 * 1024;
const DEEPEST = 64;

/** Follows the nesting of JSON text piece by piece, so that a refusal need not wait for the end. */
export function depthGuard(): (text: string) => void {
  let depth = 0;
  let inString = false;
  let escaped = false;
  return (text) => {
    for (const char of text) {
      if (escaped) escaped = false;
      else if (char === '"') inString = !inString;
      else if (inString) escaped = char === '\\';
      else if (char === '}' || char === ']') depth--;
      else if ((char === '{' || char === '[') && ++depth > DEEPEST) {
        throw problem(400, `The body is nested deeper than ${DEEPEST} levels`);
      }
    }
  };
}

async function readText({ body, headers }: Request): Promise<string> {
  const tooLarge = (): Error => problem(413, 'The body is larger than 5 MB');
  if (Number(headers.get('Content-Length')) > MOST_BYTES) throw tooLarge();

  const decoder = new TextDecoder('utf-8', { fatal: true });
  const decode = (bytes?: Uint8Array): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw problem(400, 'The body is not UTF-8');
    }
  };
  const guardDepth = depthGuard();
  const reader = body?.getReader();
  let text = '';
  let size = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge();
    const piece = decode(chunk);
    guardDepth(piece);
    text += piece;
  }
  return text + decode();
}

/** The request's body, parsed. Anything but JSON within the limits is refused with the reason. */
export async function readJson(request: Request): Promise<unknown> {
  const text = await readText(request);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw problem(400, `The body is not JSON: ${(error as Error).message}`);
  }
}

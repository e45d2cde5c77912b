import { invalid, refused } from './invalid.js';

/** A JSON string, to be passed over, or a number that may have more digits than a double holds. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\d[\d.]{15,}(?:e[+-]?\d+)?/gi;
const MOST_KEPT = 100_000;

/**
 * `JSON.parse` rounds a number such as a 64-bit id, and a save that carries it along would write
 * the rounded one. This keeps the digits that the server sent, and puts them back.
 */
export interface LongNumbers {
  note(json: string): void;
  /** @throws a refusal if a number in `json` could stand for either of two that the server sent. */
  restore(json: string): string;
}

export function longNumbers(): LongNumbers {
  /** By the number as JavaScript writes it. Empty if one message had two that round alike. */
  const digits = new Map<string, string>();
  return {
    note(json) {
      if (!/[\d.]{16}/.test(json)) return;
      const found = new Map<string, string>();
      for (const [token] of json.matchAll(TOKEN)) {
        if (token.startsWith('"')) continue;
        const rounded = String(Number(token));
        found.set(rounded, (found.get(rounded) ?? token) === token ? token : '');
      }
      if (digits.size > MOST_KEPT) digits.clear();
      found.forEach((token, rounded) => digits.set(rounded, token));
    },

    restore: (json) =>
      !digits.size
        ? json
        : json.replace(TOKEN, (token) => {
            const exact = digits.get(token) ?? token;
            if (exact) return exact;
            throw refused(invalid(`This save would round the server's numbers near ${token}`));
          }),
  };
}

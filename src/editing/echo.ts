import { same } from '../shared/json.js';

/** The letters and digits of a text, word by word, without case or accents. */
const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

function isSubsequence(part: string, whole: string): boolean {
  let at = 0;
  return Array.from(part).every((letter) => (at = whole.indexOf(letter, at) + 1) > 0);
}

/**
 * Whether a server may have made `pushed` out of `entered`. A push does not say whose save caused
 * it, so this goes by looks: the text was trimmed, cut, masked, re-cased or punctuated, or words
 * were put around it.
 */
export function mayEcho(pushed: unknown, entered: unknown): boolean {
  if (typeof pushed !== 'string' || typeof entered !== 'string') return false;
  const [theirs, ours] = [wordsOf(pushed), wordsOf(entered)];
  return (
    isSubsequence(theirs.join(''), ours.join('')) ||
    ` ${theirs.join(' ')} `.includes(` ${ours.join(' ')} `)
  );
}

/** How many entries back a late push is still known for an echo. */
const REMEMBERED = 200;

/** What a control has sent, and what its binding has said since: the evidence of who changed it. */
export class Trail {
  /** The entries whose consequences may still arrive, the latest last. */
  sent: readonly unknown[] = [];
  /** Who made the binding's latest change. A plain binding does not say. */
  origin: string | undefined;
  isUnconfirmed = false;

  constructor(public value: unknown) {}

  add(entry: unknown): void {
    this.sent = [...this.sent.slice(-REMEMBERED), entry];
  }

  /** Whether an entry may have caused the change to `next`. */
  explains(next: unknown, isTyping: boolean): boolean {
    const { sent, origin } = this;
    const last = sent.at(-1);
    if (!sent.length || origin === 'user') return false;
    // Only a trim is surely not the app's own doing.
    if (!origin) return typeof last === 'string' && last.trim() === next;
    if (origin === 'rollback' || this.isUnconfirmed) return true;
    // In doubt, wait for blur: a late change does less harm than a garbled one.
    const isInDoubt = isTyping && (typeof next !== 'string' || !same(this.value, last));
    return isInDoubt || sent.some((entry) => mayEcho(next, entry));
  }
}

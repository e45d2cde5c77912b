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

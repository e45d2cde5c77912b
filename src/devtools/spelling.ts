/** `full_name`, `full-name` and `fullName` are one word. No name that is typed by hand is longer. */
const plain = (name: string): string => name.slice(0, 100).toLowerCase().replace(/[_-]/g, '');

/** How many letters must be added, dropped, changed or swapped to make `b` of `a`. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
        at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? at(i - 2, j - 2) + 1 : Infinity,
      );
    }
  }
  return at(a.length, b.length);
}

/** The one of `names` that was most likely meant. One that holds `name`, or lies in it, goes first. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  const given = plain(name);
  let best: { name: string; cost: number } | undefined;
  for (const candidate of names) {
    const other = plain(candidate);
    const overlaps =
      Math.min(given.length, other.length) > 2 && (other.includes(given) || given.includes(other));
    const edits = distance(given, other);
    // Between one slip and two, and among themselves by what is left over.
    const cost = overlaps && edits > 1 ? 2 - 1 / edits : edits;
    if (!best || cost < best.cost) best = { name: candidate, cost };
  }
  return best?.name;
}

/** Whether two names differ by no more than a slip. `line1` and `line2` differ on purpose. */
export function isMuchLike(one: string, other: string): boolean {
  const [a, b] = [plain(one), plain(other)];
  if (a === b) return true;
  const length = Math.max(a.length, b.length);
  if (length < 4 || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  return distance(a, b) <= (length < 8 ? 1 : 2);
}

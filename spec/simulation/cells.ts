// The checks see a document as cells: the smallest things that a user can change, one value each.

/**
 * A member's value is whether its set has it, and a list's is its letters as one string. A leaf or
 * an entry that is missing is `undefined`. A user chooses from `values`.
 */
export const CELLS = {
  a: { kind: 'leaf', initial: 0, values: [0, 1, 2] },
  b: { kind: 'leaf', initial: 0, values: [0, 1, 2] },
  'group.x': { kind: 'leaf', initial: 0, values: [0, 1, 2] },
  'group.y': { kind: 'leaf', initial: 0, values: [0, 1, 2] },
  'dict.p': { kind: 'entry', initial: undefined, values: [undefined, 1, 2] },
  'dict.q': { kind: 'entry', initial: undefined, values: [undefined, 1, 2] },
  'set.m': { kind: 'member', initial: false, values: [false, true] },
  'set.n': { kind: 'member', initial: false, values: [false, true] },
  list: { kind: 'list', initial: 'u', values: ['', 'u', 'v', 'uv', 'uw', 'wv'] },
};
for (const [name, cell] of Object.entries(CELLS)) [cell.top, cell.key] = name.split('.');

export function each(cells, valueOf) {
  const values = {};
  for (const cell of cells) values[cell] = valueOf(cell);
  return values;
}

/** What shows for a cell of which the server holds `value`. */
export const orDefault = (cell, value) => value ?? CELLS[cell].initial;

/** Its name in `state.unsaved` and in a refusal. */
export const nameOf = (cell) => (CELLS[cell].kind === 'member' ? CELLS[cell].top : cell);

/** A dictionary or a set is always given complete, so leaving such a cell out says something. */
export const isInCollection = (cell) => ['entry', 'member'].includes(CELLS[cell].kind);

export const toField = (cell, value) => (CELLS[cell].kind === 'list' ? [...value] : value);
export const fromField = (value) => (Array.isArray(value) ? value.join('') : (value ?? undefined));

export function toDocument(values) {
  const document = {};
  for (const cell in values) {
    const { kind, top, key } = CELLS[cell];
    const value = values[cell];
    if (key) document[top] ??= kind === 'member' ? [] : {};
    if (value === undefined || value === false) continue;
    if (kind === 'member') document[top].push(key);
    else if (key) document[top][key] = value;
    else document[top] = toField(cell, value);
  }
  return document;
}

export function read(document, cell) {
  const { kind, top, key } = CELLS[cell];
  if (kind === 'member') return !!document[top]?.includes(key);
  return fromField(key ? document[top]?.[key] : document[top]);
}

export const toCells = (document, cells) => each(cells, (cell) => read(document, cell));

/** The list `onto`, with what `edited` added to the default list and without what it removed. */
export function applyToList(edited, onto) {
  const { initial } = CELLS.list;
  if (onto === initial) return edited;
  const kept = [...onto].filter((item) => edited.includes(item) || !initial.includes(item));
  const added = [...edited].filter((item) => !initial.includes(item) && !onto.includes(item));
  return [...kept, ...added].join('');
}

// Short and crowded, since a race needs only a few actions but needs them close together.
import { each } from '../cells.js';
import { createDice } from '../dice.js';
import { REFUSALS } from './refusals.js';

const FLAT = ['a', 'b'];
const GROUPS = ['group.x', 'group.y', 'a'];
const DOCUMENTS = [FLAT, GROUPS, GROUPS, ['dict.p', 'dict.q', 'a'], ['set.m', 'set.n', 'a']];
const FATES = [...Array(12).fill('answer'), 'drop', 'lose', 'busy'];
const COMMANDS = ['save', 'save', 'discard', 'discard', 'discard', 'refresh', 'restart'];
const RARE_COMMANDS = ['leave', 'close', 'outage', 'cut', 'key', 'key', 'dismiss'];

/** `Server` says what each of these means. */
function drawServer({ pick, rarely }) {
  return {
    takes: pick([undefined, undefined, 'PUT', 'PUT', 'merge-patch', 'json-patch']),
    etags: pick([undefined, 'checked', 'checked', 'unchecked']),
    events: pick([undefined, 'document', 'document', 'changes']),
    ids: pick([undefined, 'etag', 'etag', 'number', 'quoted']),
    replies: pick([undefined, undefined, undefined, 'receipt', 'nothing', 'unclear']),
    hasBareReplies: rarely(true),
    hasRevisions: rarely(true),
    isEmpty: pick([...Array(7), true]),
    refuses: pick(Object.keys(REFUSALS)),
    expires: pick([undefined, '403', 'page']),
    busy: pick([undefined, '429', '403']),
  };
}

function drawDevice({ pick, rarely }) {
  return {
    moreTabs: pick([0, 0, 1, 1, 1, 2]),
    options: {
      hasCodec: pick([undefined, true]),
      verify: pick([undefined, true]),
      upload: pick([...Array(7), 'manual']),
      debounceMs: rarely(30, 300),
      onReject: rarely('keep'),
      timeoutMs: pick([...Array(7), 2000]),
    },
  };
}

export function drawHistory(seed) {
  const dice = createDice(seed);
  const { below, pick, rarely, many } = dice;
  const cells = pick(DOCUMENTS);
  const ms = () => pick([0, 1, 10, 10, 50, 50, 200, 200, 700, 2500]);
  // Most actions go to one cell, so that tabs meet there.
  const favourite = pick(cells);
  const cell = () => pick([favourite, pick(cells)]);
  const odd = pick(['plain', 'invalid', 'invalid', 'clamped', 'ignored', 'fatal', 'any']);
  const oddKind = () => (odd === 'any' ? pick(['invalid', 'clamped', 'ignored', 'fatal']) : odd);
  const kind = () => pick(['plain', 'plain', 'plain', 'back', oddKind(), oddKind()]);

  const edit = () => ({
    type: 'edit',
    values: each([cell(), rarely(...cells) ?? []].flat(), kind),
  });
  const elsewhere = () => ({ type: 'elsewhere', cell: cell() });

  /** One action, or two that belong together, in one tab. */
  function actions() {
    const place = { device: below(2), tab: below(6) };
    const roll = below(20);
    let those = [{ type: pick(RARE_COMMANDS) }];
    if (roll < 9) those = [edit()];
    else if (roll < 10) those = [edit(), { type: 'discard' }];
    else if (roll < 14) those = [elsewhere(), ...many(1, elsewhere)];
    else if (roll < 18) those = [{ type: pick(COMMANDS), cell: pick([undefined, cell()]) }];
    return those.map((action) => ({ wait: ms(), ...place, ...action }));
  }

  // The stream opens and delivers while the first load is still on its way.
  const slowStart = below(5) ? [] : [700, 0].map((out) => ({ end: 'answer', out, back: 1 }));

  return {
    cells,
    server: drawServer(dice),
    devices: Array.from({ length: pick([1, 1, 1, 1, 2]) }, () => drawDevice(dice)),
    script: [actions(), actions(), ...many(8, actions)].flat(),
    fates: [...slowStart, ...many(30, () => ({ end: pick(FATES), out: ms(), back: ms() }))],
    pushDelays: many(20, rarely(() => pick([0, 700])) ?? ms),
    localDelays: many(30, () => pick([0, 1, 1, 1, 5, 20, 300])),
  };
}

// A history is plain data, drawn from a seed. Nothing else in the simulation is random.
import { CELLS, each, isInCollection } from './cells.js';
import { createDice } from './dice.js';

const DOCUMENTS = {
  flat: ['a', 'b'],
  groups: ['group.x', 'group.y', 'a'],
  dictionary: ['dict.p', 'dict.q', 'a'],
  set: ['set.m', 'set.n', 'a'],
  list: ['a', 'list'],
  everything: ['group.x', 'group.y', 'dict.p', 'dict.q', 'set.m', 'set.n', 'list'],
};

const FATES = [...Array(8).fill('answer'), 'drop', 'lose', 'refuse', 'blame', 'conflict', 'expire'];
const COMMANDS = ['save', 'save', 'refresh', 'discard', 'dismiss', 'restart', 'restart', 'outage'];

function drawProtocol({ pick, rarely }) {
  const document = pick(['flat', ...Object.keys(DOCUMENTS)]);
  const isDeep = document !== 'flat';
  const sends = pick([
    'fields',
    'fields',
    'document',
    ...(isDeep ? ['leaves'] : ['codec', 'codec']),
  ]);
  return {
    cells: DOCUMENTS[document],
    isDeep,
    sends,
    replies: pick(['values', 'revisions', 'receipts']),
    pushes: pick(['stream', 'stream', 'connected', 'none']),
    ifMatch: rarely(true),
    normalises: rarely(true),
    dropsKeys: sends === 'codec' ? undefined : rarely(true),
    endsSessions: rarely(401, 403),
  };
}

function drawDevice({ pick, rarely }, { cells }, hasPages) {
  const path = pick(
    cells.flatMap((cell) => [CELLS[cell].top, ...(isInCollection(cell) ? [] : [cell])]),
  );
  const rule = pick([
    { debounceMs: 100 },
    { debounceMs: 0 },
    { onReject: 'keep' },
    { readOnly: true },
  ]);
  return {
    hasTwoTabs: hasPages ? pick([true, undefined]) : undefined,
    isStoreSlow: rarely(true),
    storeFault: rarely('full', 'blocked'),
    options: {
      upload: rarely('manual'),
      debounceMs: rarely(30, 300),
      maxWaitMs: rarely(60),
      optimistic: rarely(false),
      lock: rarely(true),
      onReject: rarely('keep'),
      retry: rarely(false),
      timeoutMs: rarely(2000),
      fields: rarely({ [path]: rule }),
      validation: rarely('own', 'pair', 'whole'),
    },
  };
}

export function drawHistory(seed) {
  const dice = createDice(seed);
  const { below, pick, rarely, many, ms } = dice;
  const protocol = drawProtocol(dice);
  const { cells } = protocol;
  const hasPages = pick([true, undefined]);
  const devices = Array.from({ length: pick([1, 1, 2, 3]) }, () =>
    drawDevice(dice, protocol, hasPages),
  );

  const values = () =>
    each([pick(cells), ...many(1, () => pick(cells))], (cell) => pick(CELLS[cell].values));
  const intent = () => ({ values: values(), byField: rarely(true) });
  const droppable = cells.filter((cell) => !isInCollection(cell)).slice(1);
  const rareActions = [
    () => ({ type: 'edit', intent: intent(), nested: intent() }),
    () => ({ type: 'elsewhere', values: values() }),
    () => ({ type: 'discard', cell: pick(cells) }),
    () => ({ type: pick(['clear', 'leave', 'close']) }),
    () => ({ type: 'jam' }),
    () => ({ type: 'session' }),
    () => ({ type: 'dropKey', cell: pick(droppable) ?? cells.at(-1) }),
  ];
  function action() {
    const roll = below(20);
    if (roll < 9) return { type: 'edit', intent: intent() };
    return roll < 14 ? { type: pick(COMMANDS) } : pick(rareActions)();
  }

  return {
    protocol,
    hasPages,
    held: pick([{}, values(), { ...values(), ...values() }]),
    devices,
    script: many(40, () => ({ wait: ms(), device: below(3), tab: below(2), ...action() })),
    /** What befalls each request in turn, and how long each leg takes. */
    fates: many(40, () => ({ end: pick(FATES), out: ms(), back: ms() })),
    pushDelays: many(40, ms),
    /** Of the stores' calls, and of messages between tabs. */
    localDelays: many(60, () => pick([0, 1, 1, 5, 20, 300, 1500])),
    verify: pick([...Array(7), true]),
  };
}

// The one file here that looks inside the view-model. The judges never see what it finds.
import { FIELD_PORT } from '../../src/view-model/ports.js';

/** The reducer's state. Its effects keep nothing that the state and the timers do not show. */
const stateOf = ({ vm, cells }) => vm.field(cells[0])[FIELD_PORT].host.state();

// The properties of the core, the stored record and the oracle that are not printed as they are.

/** Only ever told apart, so each is printed as the order in which it was met. */
const LABELS = new Set(['intent', 'storedAs', 'tab']);
/** Only ever compared with the moment at which an open request left. */
const MOMENTS = new Set(['asked', 'heard', 'wantedAt', 'at', 'left']);
const VERSIONS = new Set(['version', 'revision']);
/** The order of the edits decides which goes first after a joint refusal. */
const ORDERED = new Set(['unsaved', 'edits']);
const UNUSED = new Set([
  // Ahead of every number that it could be compared with, or the same in all states.
  ...['clock', 'time', 'id', 'quietSince', 'waitsUntil', 'protocol', 'options', 'cells'],
  // Only of use where keys are dropped, retries are limited or `connection` is read.
  ...['carried', 'wasCarried', 'isGiven', 'origin', 'count', 'failure', 'hasRecord'],
]);
/** The store's stamps are dates, and no other number is as large. */
const FIRST_STAMP = 1e12;

/** The time between two moves. It is far more than a store ever adds to a stamp. */
export const MOVE_MS = 100;

const sides = (number, marks) => marks.map((mark) => Math.sign(number - mark)).join('');

class Printer {
  parts = [];
  /** Where the stamps and the versions stand in `parts`. Each is printed as its rank. */
  places = { stamps: [], versions: [] };
  labels = new Map();
  departures = [];

  /** @param landings If given, versions are only ever compared with these. */
  constructor(isShared, landings) {
    this.isShared = isShared;
    this.landings = landings;
  }

  /** What follows has labels of its own, and its open requests left at `departures`. */
  enter(departures) {
    this.departures = departures;
    for (const label of this.labels.keys())
      if (typeof label === 'number') this.labels.delete(label);
    return this;
  }

  printPlain(value, name) {
    const { parts, labels, places, landings } = this;
    if (LABELS.has(name)) {
      if (!labels.has(value)) labels.set(value, labels.size);
      parts.push(labels.get(value));
    } else if (typeof value !== 'number') parts.push(value);
    else if (value >= FIRST_STAMP && !this.isShared) parts.push('stored');
    else if (value >= FIRST_STAMP) places.stamps.push(parts.push(value) - 1);
    else if (MOMENTS.has(name)) parts.push(sides(value, this.departures));
    else if (!VERSIONS.has(name)) parts.push(value);
    else if (landings) parts.push(sides(value, landings));
    else places.versions.push(parts.push(value) - 1);
  }

  print(value, name) {
    if (typeof value !== 'object' || !value) this.printPlain(value, name);
    else if (value instanceof Error) this.parts.push(value.kind, value.message, value.fields);
    else if (value instanceof Set) this.parts.push([...value].sort().join('|'));
    else {
      const map = value.toMap?.() ?? (value instanceof Map && value);
      const keys = map ? [...map.keys()] : Object.keys(value);
      this.parts.push('{');
      for (const key of ORDERED.has(name) ? keys : keys.sort()) {
        const item = map ? map.get(key) : value[key];
        if (item === undefined || item === false || UNUSED.has(key)) continue;
        this.parts.push(key);
        // Of the fields that an upload was laid over, only the values are read again.
        if (map && name === 'base') this.print(item.value, key);
        // The document's own `revision` field holds a version too.
        else if (name === 'revision' && ['value', 'given'].includes(key)) this.print(item, name);
        else this.print(item, name === 'hidden' ? 'version' : key);
      }
      this.parts.push('}');
    }
    return this;
  }

  toString() {
    const { parts } = this;
    const rank = (places, coarsen) => {
      const order = [...new Set(places.map((place) => coarsen(parts[place])))].sort(
        (a, b) => a - b,
      );
      for (const place of places) {
        const whole = coarsen(parts[place]);
        parts[place] = `${order.indexOf(whole)}+${(parts[place] - whole).toFixed(2)}`;
      }
    };
    rank(this.places.versions, (version) => version);
    // A stamp is the date of a move, and a little more that the store added. That little is kept.
    rank(this.places.stamps, (stamp) => stamp - (stamp % MOVE_MS));
    return parts.join(' ');
  }
}

/** Stamps decide merges. A tab that is alone needs them only to tell which edits were one intent. */
function recordOf(text, isShared) {
  const { confirmed, edits = {}, notes = {} } = JSON.parse(text ?? '{}');
  if (isShared)
    return {
      confirmed,
      edits,
      notes: Object.entries(notes).map(([key, [at, since]]) => [key, at, since]),
    };
  const open = ({ at, tab, value, doubted }) =>
    tab ? { intent: Math.floor(at), value } : { doubted };
  return {
    confirmed,
    edits: Object.fromEntries(Object.entries(edits).map(([key, edit]) => [key, open(edit)])),
  };
}

/** Of the ledger's entries the latest counts, and of the others only which values they had. */
function ledgerOf({ ledger, tabs }, cell) {
  const nameOf = (tab) => (tab?.isAlive ? tab.name : 'gone');
  const {
    tab,
    value,
    wasTaken,
    isExcused,
    mayBeOverwritten,
    readBy = [],
  } = ledger.latest(cell) ?? {};
  return {
    latest: { by: nameOf(tab), value, wasTaken, isExcused, mayBeOverwritten },
    readBy: new Set([...readBy].map(nameOf)),
    entered: new Set(ledger.entries[cell].map((entry) => nameOf(entry.tab) + entry.value)),
    given: ledger.given[cell],
    believed: ledger.believed[cell],
    hasSent: tabs.map(({ hasSent }) => hasSent.has(cell)),
  };
}

/**
 * A text that two states of the search share only if all that can follow them is alike. That is a
 * claim about the core, and `checkFingerprints` tests it.
 */
export function fingerprint({ world, device, requests, deliveries, situation }) {
  const { oracle, disk, name } = device;
  const { cells, replies } = world.server.protocol;
  const isShared = device.tabs.length > 1;
  // Without revisions, only the oracle reads versions: to tell whether a lost save was heard of.
  const landed = requests.flatMap(({ written, result }) =>
    written && result ? result.version : [],
  );
  const hidden = cells.flatMap((cell) => oracle?.hidden[cell] ?? []);
  const printer = new Printer(
    isShared,
    replies === 'revisions' ? undefined : [...(oracle ? landed : []), ...hidden],
  );

  for (const tab of device.liveTabs) {
    // The store answers at once here, so between moves it has heard what was saved, and each save has left.
    const state = { ...stateOf(tab), left: undefined, saved: undefined };
    printer
      .enter([state.loading.request.asked, state.saving.flight?.asked].filter(Boolean))
      .print(state);
    // A tab's copy of the record is what it last read or wrote.
    if (isShared) printer.print(recordOf(tab.store.text, true));
  }
  printer.enter([]).print(recordOf(disk.texts.get(name), isShared));
  if (oracle) {
    printer.enter(requests.map(({ asked }) => (asked ?? oracle.flying).left));
    // The last upload's id can only come again if its answer was lost.
    printer.print({ ...oracle, last: oracle.unheard.size ? oracle.last?.body : undefined });
  } else printer.print(cells.map((cell) => ledgerOf(device, cell)));

  for (const [lock, line] of world.browser.locks) {
    printer.print({ tab: lock.split(':').at(-1), line: line.map(({ page }) => page.name) });
  }
  printer.print(world.server.snapshot);
  for (const { tab, kind, written, result } of requests)
    printer.print([tab.name, kind, written, result]);
  for (const { to, what } of deliveries) printer.print([to, what]);
  return printer.print(situation).toString();
}

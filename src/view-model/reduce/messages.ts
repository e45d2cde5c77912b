import { isRecord } from '../../shared/json.js';
import type { SyncError } from '../sync-error.js';
import { doubtedIf, mapSent, valuesOf } from './edits.js';
import { learn } from './learn.js';
import { report } from './problems.js';
import { readRevision, readWire, sentDocument } from './read.js';
import { update, type Flight, type Rules, type State } from './state.js';

/** Takes in a push, or with `asked` the answer to a load. */
export function hear(
  state: State,
  wire: unknown,
  rules: Rules,
  asked?: number,
): [State, SyncError?] {
  const { fields, error } = readWire(state, wire, rules);
  // An upload of the whole value must not overwrite a value that this client could not read.
  if (error) return [report(update(state, { stale: true }), 'message', error), error];
  const source = { origin: 'server', asked, revision: readRevision(wire, rules) } as const;
  return [report(learn(state, fields, source, rules), 'message')];
}

/** Tells the server's value from a mere receipt, such as `{"ok":true}` or nothing at all. */
function isValue(reply: unknown, flight: Flight, rules: Rules): boolean {
  if (reply === undefined || reply === null || reply === '') return false;
  const sent = rules.codec ? flight.wire : rules.initial;
  if (!isRecord(sent)) return sent === null || (typeof reply === typeof sent && !isRecord(reply));
  return (
    isRecord(reply) &&
    Object.keys(reply).some(
      (key) => Object.hasOwn(sent, key) || flight.edits.has(key) || flight.base.has(key),
    )
  );
}

export function confirmSave(state: State, flight: Flight, reply: unknown, rules: Rules): State {
  const { asked, edits: sent } = flight;
  const reading = isValue(reply, flight, rules) ? readWire(state, reply, rules, flight) : undefined;
  // A codec's upload wrote every field, not only the edited ones.
  const fields = rules.codec
    ? new Map(Object.entries(sentDocument(flight, rules)))
    : valuesOf(sent);
  reading?.fields.forEach((field) => fields.set(field[0], field[1]));

  const settled = mapSent(state, sent, () => undefined);
  const landed = update(settled, {
    doubted: doubtedIf(state, (key) => !rules.codec && !sent.has(key)),
    flight: undefined,
    unanswered: 0,
    lost: undefined,
    conflicts: 0,
    online: state.online || !rules.obeyOffline,
  });
  const revision = readRevision(reply, rules);
  const next = report(
    learn(landed, fields, { origin: 'server', asked, revision, sent }, rules),
    'save',
  );
  return reading ? report(next, 'message', reading.error) : next;
}

import { isRecord, overlay } from '../../shared/json.js';
import type { SyncError } from '../sync-error.js';
import { mapSent } from './edits.js';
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
  if (error) return [report(state, 'message', error), error];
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
    Object.keys(reply).some((key) => Object.hasOwn(sent, key) || flight.edits.has(key))
  );
}

export function confirmSave(state: State, flight: Flight, reply: unknown, rules: Rules): State {
  const { asked, edits } = flight;
  const reading = isValue(reply, flight, rules) ? readWire(state, reply, rules, flight) : undefined;
  // A codec's upload wrote every field, not only the edited ones.
  const written = Object.entries(rules.codec ? sentDocument(flight, rules) : overlay({}, edits));
  const source = {
    origin: 'server',
    asked,
    revision: readRevision(reply, rules),
    sent: edits,
  } as const;
  const landed: State = update(
    mapSent(state, edits, () => undefined),
    {
      doubted: new Set(rules.codec ? [] : [...state.doubted].filter((key) => !edits.has(key))),
      flight: undefined,
      unanswered: undefined,
      conflicts: 0,
      online: state.online || !rules.obeyOffline,
    },
  );
  const fields = reading ? [...new Map([...written, ...reading.fields])] : written;
  const next = report(learn(landed, fields, source, rules), 'save');
  return reading ? report(next, 'message', reading.error) : next;
}

// What the server says of its document, be it in a push, a load or a reply.
import type { Version } from '../../outcome/types.js';
import { clearLateKept } from '../document/edits.js';
import { isWhole, learn, type Learned, type Source } from '../document/learn.js';
import { readRevision, readWire, type Message, type Reading } from '../document/read.js';
import { isComing, mix, outdate, setVersion } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { SyncError } from '../sync-error.js';
import { checkGuess } from './ask-load.js';
import { report } from './problems.js';
import type { NextState } from './state.js';

/** Confirms what the server said. Where the order of two messages is a guess, a load decides. */
export function confirm(
  next: NextState,
  fields: Message,
  wire: unknown,
  { asked, sent }: Pick<Source, 'asked' | 'sent'>,
  rules: Rules,
): Learned {
  const revision = readRevision(wire, rules);
  const source = { origin: 'server', heard: ++next.clock, revision, asked, sent } as const;
  const learned = learn(next.document, fields, source, rules);
  // Not for the reply itself, after which a field that it lacks may show the sent value as its default.
  next.document =
    sent || !learned.isNews ? learned.document : clearLateKept(learned.document, rules);
  if (learned.isGuess) checkGuess(next, rules);
  return learned;
}

export const read = (
  { document, saving }: NextState,
  wire: unknown,
  from: 'push' | 'load',
  rules: Rules,
): Reading => readWire(document, wire, flightOf(saving) ?? saving.lost, from, rules);

/** Shows why a push or a load could not be read, or without an error that one could. */
export function noteReading(next: NextState, error?: SyncError): void {
  next.problems = report(next.problems, 'message', error);
  // An upload must not overwrite a value that this client could not read.
  if (error) next.loading = outdate(next.loading);
}

export function onPush(next: NextState, wire: unknown, version: Version, rules: Rules): void {
  const reading = read(next, wire, 'push', rules);
  noteReading(next, reading.error);
  if (reading.error) return;
  const { isNews, isMixed } = confirm(next, reading.fields, wire, {}, rules);
  const { loading } = next;
  // A push may be older than the last load, so its ETag vouches only for a whole document.
  const vouches =
    version &&
    loading.version &&
    !loading.isMixed &&
    loading.values === 'fresh' &&
    !isComing(loading) &&
    isWhole(next.document, reading.fields);
  if (vouches) next.loading = setVersion(loading, version, isMixed);
  else if (isNews) next.loading = mix(loading);
}

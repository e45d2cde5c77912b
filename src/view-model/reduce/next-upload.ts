// The only place where an upload starts.
import { unusable } from '../../outcome/failure.js';
import { attempt } from '../../outcome/loose.js';
import type { Failure } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { filterMap, some } from '../../shared/lists.js';
import { duePart, hasEdit, revise, type Batch, type DueEdit } from '../document/document.js';
import { doubt } from '../document/doubts.js';
import { dropNeedless, dueEdits, settle } from '../document/edits.js';
import { learn } from '../document/learn.js';
import type { Message } from '../document/read.js';
import { isComing, isUnderWay } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { encode, isPart, repeats } from '../saving/flight.js';
import {
  awaitLoad,
  awaitNetwork,
  flightOf,
  isPaused,
  rest,
  startFlight,
  wake,
} from '../saving/saving.js';
import { messageOf } from '../sync-error.js';
import { forceLoad, loadNow } from './ask-load.js';
import { reject } from './give-up.js';
import { isUnloaded } from './select.js';
import type { NextState } from './state.js';
import {
  editLoadWait,
  networkWait,
  nextBatch,
  pauseWait,
  pipelineWait,
  uploadLoadWait,
} from './waits.js';

/**
 * What has just happened, where that matters.
 * - `skipsBackOff`: the back-off is skipped, and the browser's offline flag is not believed.
 * - `loaded`: the confirmed values are as fresh as they can be.
 * - `loadFailed`: there is no use in asking for another load.
 */
export type Occasion = 'skipsBackOff' | 'loaded' | 'loadFailed';

/** Confirms edits that need no upload. */
function confirmHere(next: NextState, edits: Batch, rules: Rules): void {
  const fields: Message = new Map();
  edits.forEach(({ value }, key) => fields.set(key, { value, given: value }));
  const source = { origin: 'user', heard: ++next.clock } as const;
  next.document = learn(settle(next.document, edits, rules), fields, source, rules).document;
}

const cannotEncode = (cause: unknown): Failure => ({
  ...unusable(`Cannot encode: ${messageOf(cause)}`),
  cause,
});

/** The last upload cannot try its intents one by one, so the one at fault is picked out here. */
function firstUnencodable({ document }: NextState, edits: Batch, rules: Rules): Batch {
  const intents = Array.from(edits.values(), ({ intent }) => intent).sort((a, b) => a - b);
  const upTo = (last: number): Batch => filterMap(edits, ({ intent }) => intent <= last);
  const bad = intents.find(
    (last) => !attempt(() => [encode({ base: document.confirmed, edits: upTo(last) }, rules)]),
  );
  return filterMap(edits, ({ intent }) => intent === (bad ?? intents[0]));
}

function launch(next: NextState, edits: Batch, rules: Rules): void {
  const { confirmed: base, doubted } = next.document;
  let wire: unknown;
  if (rules.codec) {
    try {
      wire = encode({ base, edits }, rules);
      if (!doubted.size && same(wire, encode({ base, edits: new Map() }, rules))) {
        confirmHere(next, edits, rules);
        proceed(next, rules);
        return;
      }
    } catch (cause) {
      const faulty = next.ending ? firstUnencodable(next, edits, rules) : edits;
      reject(next, faulty, cannotEncode(cause), rules);
      proceed(next, rules);
      return;
    }
  }
  const asked = ++next.clock;
  const { version } = next.loading;
  const flight = { id: `${rules.client}-${asked}`, asked, edits, base, wire, version };
  const { lost } = next.saving;
  if (lost && repeats(lost, flight, rules)) flight.id = lost.id;
  next.saving = startFlight(next.saving, flight);
  next.ending &&= 'draining';
}

/** Whether the load that edits wait for has to be started, or is coming already. */
function mustAskForLoad(
  { loading, saving }: NextState,
  hasParts: boolean,
  occasion?: Occasion,
): boolean {
  if (!isUnderWay(loading)) return !isComing(loading) || occasion === 'skipsBackOff';
  // A load that started some time ago, for another reason, may have missed a neighbour's change.
  const isForThisSave = loading.values !== 'fresh' || saving.is === 'awaitingLoad';
  return hasParts && !isForThisSave && !loading.hasPushes;
}

/** Sees to it that a load is coming for the edits that need one, and returns those that may go. */
function withoutLoad(
  next: NextState,
  due: Batch,
  rules: Rules,
  occasion?: Occasion,
): Batch | undefined {
  const waitOf = (edit: DueEdit, key: string) =>
    editLoadWait(next, key, edit, rules, occasion === 'loaded');
  const allWait = uploadLoadWait(next, rules);
  const waiting = filterMap(due, waitOf);
  if (!allWait && !waiting.size) return due;

  // A load for the values that go along with an edit is a part of its save.
  const hasParts = some(waiting, ([key, edit]) => waitOf(edit, key) !== 'beforeLoad');

  if (occasion !== 'loadFailed') {
    if (mustAskForLoad(next, hasParts, occasion)) (waiting.size ? forceLoad : loadNow)(next, rules);
    if (hasParts && next.loading.values !== 'unloaded') next.saving = awaitLoad(next.saving);
  }
  // The other edits wait to share the upload, unless the load is in trouble.
  const isFailing = occasion === 'loadFailed' || next.loading.request.streak;
  const sharesUpload = !isFailing && (hasParts || next.ending);
  return allWait || sharesUpload ? undefined : filterMap(due, (_, key) => !waiting.has(key));
}

/** Typing on during an outage does not reset the back-off; having nothing left to send does. */
function standDown(next: NextState, rules: Rules): void {
  const { saving, document } = next;
  if (saving.is === 'idle') return;
  if (hasEdit(document, (edit) => edit.is === 'debounced' || duePart(edit))) {
    if (saving.is === 'awaitingLoad') next.saving = wake(saving);
    return;
  }
  next.saving = rest(saving);
  // Another tab has saved what was being retried, so only a load can show that the outage is over.
  if (saving.lost && next.loading.contact === 'interrupted' && !isComing(next.loading))
    loadNow(next, rules);
}

/** Puts the next upload in flight, unless one of the reasons in `waits.ts` stands in its way. */
export function proceed(next: NextState, rules: Rules, occasion?: Occasion): void {
  if (pipelineWait(next)) return;
  const isSettled = !isComing(next.loading);
  const doubtsDefaults = isSettled && isUnloaded(next, rules);
  if (doubtsDefaults !== next.document.doubtsDefaults)
    next.document = revise(next.document, { doubtsDefaults });
  if (!next.document.unsaved.size && next.saving.is === 'idle') return;
  // A load that is coming may show that they are needed after all.
  if (isSettled) next.document = dropNeedless(next.document, rules);
  const due = nextBatch(next, rules);
  if (!due.size) standDown(next, rules);
  else if (!rules.canSave) confirmHere(next, due, rules);
  else if (pauseWait(next, due, rules) && occasion !== 'skipsBackOff' && !next.ending) {
    if (!isPaused(next.saving)) next.saving = awaitNetwork(next.saving);
  } else {
    if (isPaused(next.saving)) next.saving = wake(next.saving);
    const edits = networkWait(next, rules) ? undefined : withoutLoad(next, due, rules, occasion);
    if (edits?.size) launch(next, edits, rules);
  }
}

/**
 * The page is going away, and will not be there when the save in flight is answered. If edits wait
 * behind that save, one upload of them all takes its place.
 */
export function flushOnLeave(next: NextState, rules: Rules): void {
  const edits = flightOf(next.saving)?.edits;
  if (!edits) return;
  const document = doubt(next.document, edits);
  const due = [...dueEdits(document, rules)];
  if (due.every(([key, { intent }]) => edits.get(key)?.intent === intent)) return;
  const trial = { ...next, document, saving: wake(next.saving) };
  // Values that were fresh enough for the save in flight are fresh enough for its replacement.
  const wasLoaded = some(edits.keys(), (key) => isPart(key, rules));
  proceed(trial, rules, wasLoaded ? 'loaded' : 'skipsBackOff');
  if (trial.saving.is === 'inFlight') Object.assign(next, trial);
}

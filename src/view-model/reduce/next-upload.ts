// The only place where an upload starts.
import type { Failure } from '../../outcome/types.js';
import { some } from '../../shared/lists.js';
import { same } from '../../shared/json.js';
import { duePart, hasEdit, type Batch } from '../document/document.js';
import { doubt, dropNeedless, dueEdits, filterBatch, settle } from '../document/edits.js';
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
  leave,
  rest,
  wake,
} from '../saving/saving.js';
import { messageOf } from '../sync-error.js';
import { forceLoad, loadNow } from './ask-load.js';
import { reject } from './give-up.js';
import { allAwaitLoad, isBlind, needsOwnLoad } from './select.js';
import { isStarting, type Turn } from './state.js';

/**
 * What has just happened, where that matters.
 * - `urged`: the back-off is skipped, and the browser's offline flag is not believed.
 * - `loaded`: the confirmed values are as fresh as they can be.
 * - `loadFailed`: there is no use in asking for another load.
 */
export type Occasion = 'urged' | 'loaded' | 'loadFailed';

/** All that is due, or after a joint refusal one intent's share of it. */
function nextBatch(turn: Turn, rules: Rules): Batch {
  const due = dueEdits(turn.document, rules);
  for (const { isAlone, intent } of due.values()) {
    if (isAlone && !turn.ending) return filterBatch(due, (edit) => edit.intent === intent);
  }
  return due;
}

/** Confirms edits that need no upload. */
function confirmHere(turn: Turn, edits: Batch, rules: Rules): void {
  const fields: Message = new Map();
  edits.forEach(({ value }, key) => fields.set(key, { value, given: value }));
  const source = { origin: 'user', heard: ++turn.clock } as const;
  [turn.document] = learn(settle(turn.document, edits, rules), fields, source, rules);
}

function cannotEncode(cause: unknown): Failure {
  const message = `Cannot encode: ${messageOf(cause)}`;
  const said = { message, summary: message, reasons: [] };
  return { kind: 'rejected', status: 0, retryAfterMs: 0, invalid: true, cause, ...said };
}

function launch(turn: Turn, edits: Batch, rules: Rules): void {
  const { confirmed: base, doubted } = turn.document;
  let wire: unknown;
  if (rules.codec) {
    try {
      wire = encode({ base, edits }, rules);
      if (!doubted.size && same(wire, encode({ base, edits: new Map() }, rules))) {
        confirmHere(turn, edits, rules);
        proceed(turn, rules);
        return;
      }
    } catch (cause) {
      reject(turn, edits, cannotEncode(cause), rules);
      proceed(turn, rules);
      return;
    }
  }
  const asked = ++turn.clock;
  const flight = { id: `${rules.client}-${asked}`, asked, edits, base, wire };
  const { lost } = turn.saving;
  if (lost && repeats(lost, flight, rules)) flight.id = lost.id;
  turn.saving = leave(turn.saving, flight);
  turn.ending &&= 'draining';
}

/** Sees to it that a load is coming for the edits that wait, and returns those that need not. */
function withoutLoad(turn: Turn, due: Batch, rules: Rules, occasion?: Occasion): Batch | undefined {
  const { loading, saving } = turn;
  const isStale = (key: string): boolean => occasion !== 'loaded' && needsOwnLoad(turn, key, rules);
  const isAll = allAwaitLoad(turn, rules);
  const hasParts = rules.shape.isNested && [...due.keys()].some(isStale);
  const hasBlind = some(due.values(), isBlind);
  if (!isAll && !hasParts && !hasBlind) return due;

  if (occasion !== 'loadFailed') {
    // A load that left some time ago, for another reason, may have missed a neighbour's change.
    const isOld = hasParts && loading.values === 'fresh' && saving.is !== 'awaitingLoad';
    const mustAsk = isUnderWay(loading)
      ? isOld && !loading.arePushesConnected
      : !isComing(loading) || occasion === 'urged';
    if (mustAsk) (hasParts || hasBlind ? forceLoad : loadNow)(turn, rules);
    if (hasParts && loading.values !== 'unloaded') turn.saving = awaitLoad(saving);
  }
  // The other edits wait to share the upload, unless the load is in trouble.
  const isFailing = occasion === 'loadFailed' || turn.loading.request.streak;
  if (isAll || (!isFailing && (hasParts || turn.ending))) return undefined;
  return filterBatch(due, (edit, key) => !isBlind(edit) && !isStale(key));
}

/** Puts the next upload in flight, if there is one and nothing stands in its way. */
export function proceed(turn: Turn, rules: Rules, occasion?: Occasion): void {
  if (flightOf(turn.saving) || isStarting(turn) || turn.ending === 'draining') return;
  // A load that is coming may show that they are needed after all.
  if (!isComing(turn.loading)) turn.document = dropNeedless(turn.document, rules);
  const due = nextBatch(turn, rules);
  if (!due.size) {
    // Typing on during an outage does not reset the back-off; having nothing left to send does.
    const goesOn =
      turn.saving.is !== 'idle' &&
      hasEdit(turn.document, (edit) => edit.is === 'debounced' || duePart(edit));
    if (!goesOn) turn.saving = rest(turn.saving);
    else if (turn.saving.is === 'awaitingLoad') turn.saving = wake(turn.saving);
    return;
  }
  if (!rules.canSave) {
    confirmHere(turn, due, rules);
    return;
  }

  if (occasion !== 'urged' && !turn.ending) {
    if (isPaused(turn.saving)) return;
    if (!turn.online && !rules.obeyOffline) {
      turn.saving = awaitNetwork(turn.saving);
      return;
    }
  }
  if (isPaused(turn.saving)) turn.saving = wake(turn.saving);
  if (!turn.online && rules.obeyOffline) return;
  const edits = withoutLoad(turn, due, rules, occasion);
  if (edits?.size) launch(turn, edits, rules);
}

/**
 * The page is going away, and will not be there when the save in flight is answered. If edits wait
 * behind that save, one upload of them all takes its place.
 */
export function overtake(turn: Turn, rules: Rules): void {
  if (turn.saving.is !== 'inFlight') return;
  const { edits } = turn.saving.flight;
  const document = doubt(turn.document, edits.keys());
  const due = [...dueEdits(document, rules)];
  if (due.every(([key, { intent }]) => edits.get(key)?.intent === intent)) return;
  const attempt = { ...turn, document, saving: wake(turn.saving) };
  // Values that were fresh enough for the save in flight are fresh enough for its replacement.
  proceed(attempt, rules, [...edits.keys()].some((key) => isPart(key, rules)) ? 'loaded' : 'urged');
  if (attempt.saving.is === 'inFlight') Object.assign(turn, attempt);
}

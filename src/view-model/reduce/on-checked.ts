// A load was made to tell what became of a save, and is over.
import { REPORT } from '../../outcome/receipt.js';
import { same } from '../../shared/json.js';
import { filterMap } from '../../shared/lists.js';
import { doubt, keepDoubting } from '../document/doubts.js';
import { carriedKeys } from '../document/learn.js';
import type { Message } from '../document/read.js';
import { isComing } from '../loading/loading.js';
import { namesOf, ruleFor, type Rules } from '../rules.js';
import type { Flight } from '../saving/flight.js';
import { isKept } from '../saving/kept.js';
import { syncError } from '../sync-error.js';
import { stall } from './give-up.js';
import { confirm } from './on-message.js';
import { conclude } from './on-reply.js';
import { endSave, written } from './on-saved.js';
import { report, type Problem } from './problems.js';
import type { NextState } from './state.js';

/** Fields that were not sent have gone, so the server replaces where the wiring expects a merge. */
function reportGone(next: NextState, { edits, base }: Flight, loaded: Message, rules: Rules): void {
  if (!loaded.size || rules.sends === 'document') return;
  const isGone = (key: string): boolean =>
    !edits.has(key) && !REPORT.test(key) && loaded.get(key)?.given === undefined;
  const gone = namesOf(carriedKeys(base).filter(isGone), rules);
  if (!gone.length) return;
  const message = `The save removed ${gone.join(', ')}: this server replaces the document. Set method: 'PUT' in httpRemote, or sends: 'document' with Upload.value`;
  next.problems = report(next.problems, 'save', syncError('invalid', message, undefined, gone));
}

/** @param loaded What the load has just confirmed. Nothing if it found no document. */
export function decideByLoad(next: NextState, loaded: Message, rules: Rules): void {
  if (next.saving.is !== 'checking') return;
  const { flight, outcome } = next.saving;
  const { asked, edits: sent } = flight;
  const { isUnclear } = outcome;
  const { doubted, unsaved } = next.document;
  const isExact = outcome.failure ? !outcome.failure.invalid : outcome.said !== undefined;
  const lost = filterMap(sent, ({ value }, key) => {
    const { verify } = ruleFor(key, rules);
    // The gaps in what a codec decodes say nothing.
    const isWhole = (isExact || (verify ?? isUnclear)) && !(rules.codec && loaded.size);
    const strictness = { isWhole, isExact, others: doubted.get(key) };
    const isWriteOnly = verify === false && !isExact;
    return !isWriteOnly && !isKept(value, key, loaded.get(key), flight, strictness, rules);
  });
  // A refusal stands unless the load shows the save, and a value if loads find no document at all.
  const answerStands = outcome.failure
    ? lost.size || !isUnclear
    : isUnclear && !loaded.size && outcome.value !== undefined;
  if (answerStands) {
    conclude(next, flight, outcome, rules);
    return;
  }
  // Where another save may have landed on top of this one, the edit stays and goes once more.
  const again = filterMap(
    lost,
    ({ intent }, key) =>
      doubted.has(key) &&
      unsaved.get(key)?.intent === intent &&
      !same(loaded.get(key)?.value, rules.shape.valueAt(key, [flight.base])),
  );
  next.document = keepDoubting(next.document, (key) => !again.has(key));
  endSave(
    next,
    filterMap(sent, (_, key) => !again.has(key)),
    lost,
    rules,
    outcome.said,
  );
  // What is left is write-only: no load shows it.
  const unseen = filterMap(
    written(flight, rules),
    (_, key) => next.saved?.has(key) && !loaded.has(key),
  );
  confirm(next, unseen, undefined, { asked, sent }, rules);
  reportGone(next, flight, loaded, rules);
}

/** The load has failed, for now or for good. Only an unclear answer cannot do without it. */
export function decideWithoutLoad(next: NextState, problem: Problem, rules: Rules): void {
  if (next.saving.is !== 'checking') return;
  const { flight, outcome } = next.saving;
  if (!outcome.isUnclear) {
    conclude(next, flight, outcome, rules);
    // The next edit's own check must not take the earlier value for a new one.
    const edited = [...flight.edits.keys()].filter(
      (key) => !outcome.failure && next.document.unsaved.get(key),
    );
    next.document = doubt(
      next.document,
      edited.map((key) => [key, { value: rules.shape.valueAt(key, [flight.base]) }]),
    );
  } else if (!isComing(next.loading)) {
    next.document = doubt(next.document, flight.edits);
    stall(next, flight.edits, problem, rules);
  }
}

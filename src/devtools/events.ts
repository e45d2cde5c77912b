// What `inspect` says of one event.
import { changedKeys, confirmedValue } from '../view-model/document/document.js';
import { isRecord, same } from '../shared/json.js';
import type { Step } from '../view-model/ports.js';
import { namesOf, type Rules } from '../view-model/rules.js';
import { flightOf } from '../view-model/saving/saving.js';
import { isLocked, statusOf } from '../view-model/reduce/select.js';
import type { State } from '../view-model/reduce/state.js';
import { failureText, listOf, thrownText, withoutHeader } from './text.js';

/** The fields whose edit, or whose confirmed value, the step changed. */
const touched = (
  { before: { document: was }, state: { document: now } }: Step,
  rules: Rules,
): string[] =>
  changedKeys(was, now).filter(
    (key) =>
      was.unsaved.get(key) !== now.unsaved.get(key) ||
      !same(confirmedValue(was, key, rules), confirmedValue(now, key, rules)),
  );

/** The fields that an event is about. */
export function namesIn(step: Step, rules: Rules): string[] {
  const { event, state } = step;
  const flight =
    'flight' in event ? event.flight : event.tag === 'upload' && flightOf(state.saving);
  const names = namesOf(flight ? flight.edits.keys() : touched(step, rules), rules);
  if (names.length || event.tag !== 'intent') return names;
  // An intent that changed nothing still named something.
  if (event.target !== undefined) return namesOf([event.target[0]], rules);
  return isRecord(event.patch) ? Object.keys(event.patch) : [];
}

/** The errors of fields, and the problems with a message or the store, that the step brought. */
function newProblems({ before, state }: Step, rules: Rules): string[] {
  const { fieldErrors } = state.document;
  const ofFields = before.document.fieldErrors.changedIn(fieldErrors).flatMap((key) => {
    const error = fieldErrors.get(key);
    return error ? `${rules.shape.nameOf(key)}: ${error.message}` : [];
  });
  const others = state.problems.others.filter((it) => !before.problems.others.includes(it));
  return [...ofFields, ...others.map(({ error }) => error.message)].map(withoutHeader);
}

function whyIgnored(state: State, rules: Rules): string {
  if (isLocked(state, rules)) return 'lock';
  const mayBeReadOnly = [...rules.fields.named.values()].some(({ readOnly }) => readOnly);
  return mayBeReadOnly ? 'no change, or readOnly' : 'no change';
}

function causeOf(step: Step, rules: Rules): string {
  const { event, before, state } = step;
  const outcome = 'outcome' in event ? event.outcome : undefined;
  if (outcome?.isAbsent) return '404';
  if (outcome?.failure) return `${outcome.failure.kind}, ${failureText(outcome.failure)}`;
  if (outcome && 'flight' in event && state.saving.is === 'checking') return 'a load will check';
  if (event.tag === 'sourceFailed' || event.tag === 'unreadable') return thrownText(event.error);
  if (event.tag === 'online') return String(event.online);
  const problems = newProblems(step, rules);
  if (problems.length) return listOf(problems);
  if (event.tag === 'loaded' && event.wire === undefined) return 'empty';
  const isIgnored = event.tag === 'intent' && before.document === state.document;
  return isIgnored ? `ignored: ${whyIgnored(before, rules)}` : '';
}

/** The status that the event led to, and the cause if anything went wrong. */
export function outcomeOf(step: Step, rules: Rules): string {
  const cause = causeOf(step, rules);
  return statusOf(step.state) + (cause && ` (${cause})`);
}

/** As in `failed share → offline (retry, 503: Back soon)`. It holds no value of a field. */
export const describeStep = (step: Step, rules: Rules): string =>
  [step.event.tag, listOf(namesIn(step, rules)), '→', outcomeOf(step, rules)]
    .filter(Boolean)
    .join(' ');

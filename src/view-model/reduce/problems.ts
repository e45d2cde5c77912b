// What `state.error` shows.
import type { Failure } from '../../outcome/types.js';
import { namesOf, type Rules } from '../rules.js';
import { syncError, type SyncError } from '../sync-error.js';

export type Source = 'load' | 'save' | 'message' | 'intent' | 'storage';

export interface Problem {
  readonly error: SyncError;
  /** The answer that it came of, if any, which has the server's own words. */
  readonly failure?: Failure | undefined;
}

export interface Problems {
  /** Why the status is `error`, and the fields whose edits were held or taken back. */
  readonly refusal: (Problem & { readonly keys: ReadonlySet<string> }) | undefined;
  /** At most one for each source, the newest first. They do not change the status. */
  readonly others: readonly (Problem & { readonly source: Source })[];
}

export const NO_PROBLEMS: Problems = { refusal: undefined, others: [] };

/** Sets the problem of one source; without an error, clears it. */
export function report(
  problems: Problems,
  source: Source,
  error?: SyncError | null,
  failure?: Failure,
): Problems {
  if (!error && !problems.others.length) return problems;
  const old = problems.others.find((problem) => problem.source === source);
  // A fault that repeats is not news, and would only make the screen redraw.
  if (old?.error.message === error?.message) return problems;
  const others = problems.others.filter((problem) => problem !== old);
  return { ...problems, others: error ? [{ source, error, failure }, ...others] : others };
}

const urgencyOf = ({ kind }: SyncError): number => ['unreachable', 'unauthorized'].indexOf(kind);

/** An earlier refusal that nobody has dismissed must not vanish behind this one, so they add up. */
export function refuse(
  problems: Problems,
  why: SyncError,
  keys: readonly string[],
  failure?: Failure,
): Problems {
  const earlier = problems.refusal;
  const fields = [...new Set([...(earlier?.error.fields ?? []), ...why.fields])];
  const said = earlier?.error.message ?? why.message;
  const message = said.includes(why.message) ? said : `${said}; ${why.message}`;
  // What edits are still waiting for, such as a new session, says more than why others have gone.
  const lead =
    earlier && urgencyOf(earlier.error) > urgencyOf(why) ? earlier : { error: why, failure };
  const error = syncError(lead.error.kind, message, lead.error.cause, fields);
  const all = new Set([...(earlier?.keys ?? []), ...keys]);
  return { ...problems, refusal: { error, failure: lead.failure, keys: all } };
}

export const endRefusal = (problems: Problems): Problems =>
  problems.refusal ? { ...problems, refusal: undefined } : problems;

/** The refusal no longer counts for the fields that `applies` to. */
export function endRefusalOf(
  problems: Problems,
  applies: (key: string) => boolean,
  rules: Rules,
): Problems {
  const { refusal } = problems;
  if (!refusal || ![...refusal.keys].some(applies)) return problems;
  const keys = [...refusal.keys].filter((key) => !applies(key));
  const { kind, message, cause } = refusal.error;
  const error = syncError(kind, message, cause, namesOf(keys, rules));
  return {
    ...problems,
    refusal: keys.length ? { ...refusal, error, keys: new Set(keys) } : undefined,
  };
}

export function errorOf(failure: Failure, fields?: readonly string[]): SyncError {
  const { kind, invalid, message, cause, reasons } = failure;
  const answered = kind === 'unauthorized' ? kind : 'rejected';
  return syncError(
    invalid ? 'invalid' : kind === 'retry' ? 'unreachable' : answered,
    message,
    cause,
    fields ?? reasons.map(({ path }) => path.join('.')).filter(Boolean),
  );
}

// What `state.error` shows.
import type { Failure } from '../../outcome/types.js';
import { syncError, type SyncError } from '../sync-error.js';

export type Source = 'load' | 'save' | 'message' | 'intent' | 'storage';

export interface Problems {
  /** Why the status is `error`, and the fields whose edits were held or taken back. */
  readonly refusal: { readonly error: SyncError; readonly keys: ReadonlySet<string> } | undefined;
  /** At most one for each source, the newest first. They do not change the status. */
  readonly others: readonly { readonly source: Source; readonly error: SyncError }[];
}

export const NO_PROBLEMS: Problems = { refusal: undefined, others: [] };

/** Sets the problem of one source; without an error, clears it. */
export function report(problems: Problems, source: Source, error?: SyncError | null): Problems {
  if (!error && !problems.others.length) return problems;
  const old = problems.others.find((problem) => problem.source === source);
  // A fault that repeats is not news, and would only make the screen redraw.
  if (old?.error.message === error?.message) return problems;
  const others = problems.others.filter((problem) => problem !== old);
  return { ...problems, others: error ? [{ source, error }, ...others] : others };
}

/** An earlier refusal that nobody has dismissed must not vanish behind this one, so they add up. */
export function refuse(problems: Problems, why: SyncError, keys: readonly string[]): Problems {
  const earlier = problems.refusal;
  const fields = [...new Set([...(earlier?.error.fields ?? []), ...why.fields])];
  const said = earlier?.error.message ?? why.message;
  const message = said.includes(why.message) ? said : `${said}; ${why.message}`;
  const error = syncError(why.kind, message, why.cause, fields);
  return { ...problems, refusal: { error, keys: new Set([...(earlier?.keys ?? []), ...keys]) } };
}

export const endRefusal = (problems: Problems): Problems =>
  problems.refusal ? { ...problems, refusal: undefined } : problems;

/** The refusal no longer counts for the fields that `applies` to. */
export function endRefusalOf(
  problems: Problems,
  applies: (key: string) => boolean,
  nameOf: (key: string) => string,
): Problems {
  const { refusal } = problems;
  if (!refusal || ![...refusal.keys].some(applies)) return problems;
  const keys = [...refusal.keys].filter((key) => !applies(key));
  const { kind, message, cause } = refusal.error;
  const error = syncError(kind, message, cause, [...new Set(keys.map(nameOf))]);
  return { ...problems, refusal: keys.length ? { error, keys: new Set(keys) } : undefined };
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

import type { DeepOptions } from '../../deep/tree.js';
import type { Options as HttpOptions } from '../../http/options.js';
import { isPlain } from '../../shared/json.js';
import type { PersistOptions } from '../../storage/options.js';
import type { Host } from '../../view-model/ports.js';
import type { FieldOptions, Options, Remote } from '../../view-model/types.js';
import { fieldNames, isDeclared } from '../fields.js';
import { isMuchLike, nearest } from '../spelling.js';

/** An option that is added to its type does not compile until it is here too. */
type Names<T> = Record<keyof T, true>;

const VIEW_MODEL: Names<Options & { injector: unknown }> = {
  initial: true,
  shape: true,
  fields: true,
  validate: true,
  remote: true,
  storage: true,
  codec: true,
  schema: true,
  revision: true,
  upload: true,
  debounceMs: true,
  maxWaitMs: true,
  optimistic: true,
  lock: true,
  onReject: true,
  verify: true,
  retry: true,
  classify: true,
  timeoutMs: true,
  online$: true,
  autoStart: true,
  injector: true,
};
const FIELD: Names<FieldOptions> = {
  debounceMs: true,
  onReject: true,
  readOnly: true,
  verify: true,
};
const RETRY: Names<Extract<Options['retry'], object>> = { attempts: true, delay: true };
const REMOTE: Names<Remote<unknown>> = {
  save: true,
  load: true,
  changes$: true,
  connected$: true,
  sends: true,
};
const DEEP: Names<DeepOptions> = { sets: true, whole: true };
const PERSIST: Names<PersistOptions<unknown>> = { store: true, version: true, migrate: true };
const HTTP: Names<HttpOptions> = {
  method: true,
  format: true,
  headers: true,
  credentials: true,
  fetch: true,
  select: true,
  body: true,
  events: true,
  eventNames: true,
  pollMs: true,
};

const keysOf = (given: unknown): string[] => (isPlain(given) ? Object.keys(given) : []);

/** The names of the options that `httpRemote`, `persist` or `deep` was called with. */
const namesGivenTo = (made: unknown): readonly string[] =>
  (made as { optionNames?: readonly string[] } | undefined)?.optionNames ?? [];

const unknownAmong = (given: readonly string[], known: object, where = ''): string[] =>
  given
    .filter((name) => !Object.hasOwn(known, name))
    .map(
      (name) =>
        `There is no option "${name}"${where}, so it is ignored. ` +
        `The nearest is "${nearest(name, Object.keys(known)) ?? ''}".`,
    );

/** A remote may have members of its own, so only one that looks like a missing one counts. */
function slipsIn(remote: object = {}): string[] {
  const missing = Object.keys(REMOTE).filter((name) => !(name in remote));
  return keysOf(remote).filter((key) => missing.some((name) => isMuchLike(key, name)));
}

/** Options that do not exist. The compiler misses them in whatever is not written in the call. */
export function optionWarnings({ options, rules }: Host): string[] {
  const { fields = {}, remote, retry, shape, storage } = options;
  return [
    ...unknownAmong(Object.keys(options), VIEW_MODEL),
    ...unknownAmong(keysOf(retry), RETRY, ' in retry'),
    ...unknownAmong(slipsIn(remote), REMOTE, ' in remote'),
    ...unknownAmong(namesGivenTo(remote), HTTP, ' of httpRemote'),
    ...unknownAmong(namesGivenTo(storage), PERSIST, ' of persist'),
    ...unknownAmong(namesGivenTo(shape), DEEP, ' of deep'),
    ...keysOf(fields).flatMap((path) => [
      ...unknownAmong(keysOf(fields[path]), FIELD, ` in fields.${path}`),
      ...(isDeclared(path, rules)
        ? []
        : [
            `The option fields names "${path}", which is no field of initial. ` +
              (path.includes('.') && !shape
                ? 'A path needs shape: deep().'
                : `The nearest is "${nearest(path, fieldNames(rules, true)) ?? ''}".`),
          ]),
    ]),
  ];
}

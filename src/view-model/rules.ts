import { isObservable } from 'rxjs';
import { isRecord, type Fields } from '../shared/json.js';
import { randomId } from '../shared/random-id.js';
import type { LiveRemote } from './pushes.js';
import type { Rules } from './reduce/state.js';
import type { ViewModelOptions } from './types.js';

/** The options with `V` and `W` erased: below the public API, a document is any set of fields. */
export type Options = ViewModelOptions<Fields, unknown>;

function check(option: string, isRight: boolean, expected: string): void {
  if (!isRight) throw new TypeError(`createViewModel: ${option} must be ${expected}`);
}

const isAbsentOrFunction = (value: unknown): boolean => !value || typeof value === 'function';

/** Checks the options, for callers without TypeScript, and fills in the defaults. */
export function rulesFrom(options: Options): Rules {
  const remote: LiveRemote<Fields, unknown> | undefined = options.remote;
  const { initial, storage, codec, schema, retry } = options;
  const { upload = 'auto', onReject = 'revert', debounceMs = 0, timeoutMs = 1 } = options;
  const attempts = retry === false ? 1 : (retry?.attempts ?? Infinity);
  check('initial', isRecord(initial), 'an object');
  check('remote.save', !remote || typeof remote.save === 'function', 'a function');
  check('storage', !storage || 'open' in Object(storage), 'made by persist()');
  check('codec', !codec || ('encode' in Object(codec) && 'decode' in codec), '{ encode, decode }');
  check('schema', !schema || '~standard' in Object(schema), 'a Standard Schema');
  check('revision', isAbsentOrFunction(options.revision), 'a function');
  check('online$', !options.online$ || isObservable(options.online$), 'an Observable');
  check('upload', ['auto', 'manual'].includes(upload), 'auto or manual');
  check('onReject', ['revert', 'keep'].includes(onReject), 'revert or keep');
  check('debounceMs', debounceMs >= 0, '0 or more');
  check('timeoutMs', timeoutMs > 0, 'more than 0');
  check('retry.delay', !retry || isAbsentOrFunction(retry.delay), 'a function');
  check('retry.attempts', attempts >= 1, '1 or more');

  return {
    initial: { ...initial },
    codec,
    schema,
    revision: options.revision,
    canSave: !!remote,
    canLoad: !!remote?.load,
    overwrites: !!codec || !!remote?.overwrites,
    hold: upload === 'manual' ? 'draft' : remote && debounceMs ? 'debounce' : undefined,
    optimistic: options.optimistic ?? true,
    lock: options.lock ?? false,
    keepRefused: onReject === 'keep',
    attempts,
    obeyOffline: !!options.online$,
    client: randomId(),
  };
}

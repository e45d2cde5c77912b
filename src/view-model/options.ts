import { isObservable } from 'rxjs';
import { copy, isRecord, type Fields } from '../shared/json.js';
import { randomId } from '../shared/random-id.js';
import { Flat } from './flat.js';
import type { RemotePort } from './ports/remote.js';
import type { ShapePort, ShapeSource } from './ports/shape.js';
import { ruleFor, type FieldRule, type FieldRules, type Rules } from './rules.js';
import type { FieldOptions, Options } from './types.js';

function check(option: string, isRight: boolean, expected: string): void {
  if (!isRight) throw new TypeError(`createViewModel: ${option} must be ${expected}`);
}

const isAbsentOrFunction = (value: unknown): boolean => !value || typeof value === 'function';
const isAbsentOrHas = (value: unknown, member: string): boolean =>
  !value || member in Object(value);

/** `outer`, with what `options` overrides. `prefix` goes before an option's name in an error. */
function refine(outer: FieldRule, options: FieldOptions, prefix: string): FieldRule {
  const { debounceMs: ms, onReject, readOnly = outer.readOnly, verify = outer.verify } = options;
  check(`${prefix}debounceMs`, (ms ?? 0) >= 0, '0 or more');
  check(`${prefix}onReject`, [undefined, 'revert', 'keep'].includes(onReject), 'revert or keep');
  return {
    debounce: ms === undefined ? outer.debounce : { ms },
    keepRefused: onReject ? onReject === 'keep' : outer.keepRefused,
    readOnly,
    verify,
  };
}

function fieldRules(
  { fields, debounceMs, onReject, verify }: Options,
  shape: ShapePort,
): FieldRules {
  const defaults = {
    debounce: { ms: 0 },
    keepRefused: false,
    readOnly: false,
    verify: verify || undefined,
  };
  const named = new Map<string, FieldRule>();
  const rules = { general: refine(defaults, { debounceMs, onReject }, ''), named };
  if (!fields) return rules;

  // A group's name is shorter than its fields', so its rule is ready when theirs refine it.
  for (const name of Object.keys(fields).sort((a, b) => a.length - b.length)) {
    const key = shape.nesting?.keyOfName(name) ?? name;
    const options = fields[name] ?? {};
    check(`fields.${name}`, isRecord(options), 'an object');
    named.set(key, refine(ruleFor(key, { fields: rules, shape }), options, `fields.${name}.`));
  }
  return rules;
}

/** Checks the options, for callers without TypeScript, and fills in the defaults. */
export function rulesFrom(options: Options): Rules {
  const remote: RemotePort | undefined = options.remote;
  const { storage, codec, schema, validate, revision, retry } = options;
  const { upload = 'auto', timeoutMs = 30_000, maxWaitMs = 0 } = options;
  const { sends = 'fields', connected$ } = remote ?? {};
  const attempts = retry === false ? 1 : (retry?.attempts ?? Infinity);
  check('initial', isRecord(options.initial), 'an object');
  check('remote.save', !remote || typeof remote.save === 'function', 'a function');
  check('remote.sends', /^(fields|leaves|document)$/.test(sends), 'fields, leaves or document');
  check('remote.connected$', !connected$ || isObservable(connected$), 'an Observable');
  check('storage', isAbsentOrHas(storage, 'open'), 'made by persist()');
  check('shape', isAbsentOrHas(options.shape, 'open'), 'made by deep()');
  check('shape', !options.shape || !codec, 'left out when there is a codec');
  check(
    'codec',
    isAbsentOrHas(codec, 'encode') && isAbsentOrHas(codec, 'decode'),
    '{ encode, decode }',
  );
  check('schema', isAbsentOrHas(schema, '~standard'), 'a Standard Schema');
  check(
    'validate',
    isAbsentOrFunction(validate) || isAbsentOrHas(validate, '~standard'),
    'a Standard Schema or a function',
  );
  check('fields', isRecord(options.fields ?? {}), 'an object');
  check('revision', isAbsentOrFunction(revision), 'a function');
  check('classify', isAbsentOrFunction(options.classify), 'a function');
  check('online$', !options.online$ || isObservable(options.online$), 'an Observable');
  check('upload', ['auto', 'manual'].includes(upload), 'auto or manual');
  check('maxWaitMs', maxWaitMs >= 0, '0 or more');
  check('timeoutMs', timeoutMs > 0, 'more than 0');
  check('retry.delay', !retry || isAbsentOrFunction(retry.delay), 'a function');
  check('retry.attempts', attempts >= 1, '1 or more');

  const initial = copy({ ...options.initial }) as Fields;
  const shape = (options.shape as ShapeSource | undefined)?.open(initial) ?? new Flat(initial);
  const fields = fieldRules(options, shape);
  const verifies = [fields.general, ...fields.named.values()].some(({ verify }) => verify);
  check('verify', !verifies || !!remote?.load, 'left out unless the remote has a load');
  return {
    initial,
    shape,
    fields,
    codec,
    schema,
    validate,
    revision,
    canSave: !!remote,
    canLoad: !!remote?.load,
    verifies,
    sends: codec ? 'document' : sends,
    sendsJson: !!remote?.writesJson,
    isStored: !!storage,
    isManual: upload === 'manual',
    optimistic: options.optimistic ?? true,
    lock: options.lock ?? false,
    attempts,
    timeoutMs,
    tellsConnection: !!connected$,
    obeyOffline: !!options.online$,
    client: randomId(),
  };
}

import { isRecord, own, put } from './json.js';

/** What a server that merges objects must be sent to end up with `value`: `null` for what has gone. */
export function replacing(before: unknown, value: unknown): unknown {
  if (!isRecord(before) || !isRecord(value) || typeof value.toJSON === 'function')
    return value ?? null;
  const patch = {};
  for (const key of Object.keys({ ...value, ...before })) {
    put(patch, key, replacing(own(before, key), own(value, key)));
  }
  return patch;
}

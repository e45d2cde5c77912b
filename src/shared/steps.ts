import { isRecord, own, putOrRemove } from './json.js';

/** One step into a value: a key, or in brackets a member of a set. */
export type Step = string | readonly [member: string | number];

/**
 * The key of a field of a nested document: its name if it is at the top, and otherwise its steps as
 * JSON. These keys are stored, so changing them needs a new format of the record.
 */
export const keyOfSteps = (steps: readonly Step[]): string =>
  steps.length === 1 && steps[0]?.[0] !== '[' ? (steps[0] as string) : JSON.stringify(steps);

export const stepsOfKey = (key: string): Step[] =>
  key.startsWith('[') ? (JSON.parse(key) as Step[]) : [key];

const indexes = /* @__PURE__ */ new WeakMap<unknown[], Set<unknown>>();

/** The members of a set's array, indexed once. Only `place` may change that array afterwards. */
function indexOf(members: unknown[]): Set<unknown> {
  if (!indexes.has(members)) indexes.set(members, new Set(members));
  return indexes.get(members) as Set<unknown>;
}

/** What lies one step into `value`. Of a member of a set, that is whether the set has it. */
export function stepInto(value: unknown, step: Step): unknown {
  if (typeof step !== 'string') return Array.isArray(value) && indexOf(value).has(step[0]);
  return value && typeof value === 'object' ? own(value as never, step) : undefined;
}

/** Puts `value` at the end of `steps`, making missing parents. It changes `target` in place. */
export function place(target: unknown, [step, ...rest]: readonly Step[], value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step !== 'string') {
    const members: unknown[] = Array.isArray(target) ? target : [];
    const index = indexOf(members);
    // A server's list may hold a member twice.
    if (index.size < members.length) return place([...index], [step], value);
    if (value && index.add(step[0]).size > members.length) members.push(step[0]);
    if (!value && index.delete(step[0])) members.splice(members.indexOf(step[0]), 1);
    return members;
  }
  const parent = isRecord(target) || (Array.isArray(target) && /^\d+$/.test(step)) ? target : {};
  putOrRemove(parent as never, step, place(stepInto(parent, step), rest, value));
  return parent;
}

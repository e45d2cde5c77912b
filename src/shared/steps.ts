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

/** What lies one step into `value`. Of a member of a set, that is whether the set has it. */
export function stepInto(value: unknown, step: Step): unknown {
  if (typeof step !== 'string') return Array.isArray(value) && value.includes(step[0]);
  return value && typeof value === 'object' ? own(value as never, step) : undefined;
}

/** Puts `value` at the end of `steps`, making missing parents. It changes `target` in place. */
export function place(target: unknown, [step, ...rest]: readonly Step[], value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step !== 'string') {
    const members: unknown[] = Array.isArray(target) ? target : [];
    return value ? [...new Set([...members, ...step])] : members.filter((it) => it !== step[0]);
  }
  const parent = isRecord(target) || (Array.isArray(target) && /^\d+$/.test(step)) ? target : {};
  putOrRemove(parent as never, step, place(stepInto(parent, step), rest, value));
  return parent;
}

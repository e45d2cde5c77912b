// What an upload holds.
import type { Version } from '../../outcome/types.js';
import { admit } from '../../shared/admit.js';
import { copy, same, type Fields } from '../../shared/json.js';
import { asGiven, type Batch, type Document } from '../document/document.js';
import type { Message } from '../document/read.js';
import type { Layer, Layers, Pair } from '../ports/shape.js';
import type { Rules } from '../rules.js';
import { unconvert } from './unconvert.js';

/** Edits, and the confirmed fields that they are laid over. */
export interface Payload {
  readonly edits: Batch;
  readonly base: Document['confirmed'];
}

/** A save that has left. */
export interface Flight extends Payload {
  readonly id: string;
  /** The tick at which it left. */
  readonly asked: number;
  /** What the codec made of the payload. */
  readonly wire: unknown;
  /** The ETag of `base`. */
  readonly version: Version;
}

/** The edits in the server's terms. The user made them to what the schema showed. */
export function asSent({ edits, base }: Payload, rules: Rules): Layer {
  const { schema, shape } = rules;
  if (!schema) return edits;
  const sent: Message = new Map();
  for (const key of new Set(Array.from(edits.keys(), (key) => shape.unitOf(key, true)))) {
    const [given, shown, edited] = [[asGiven(base)], [base], [base, edits]].map((layers) =>
      shape.valueAt(key, layers),
    );
    const value = unconvert(shown, edited, given) ?? edited;
    sent.set(key, { value, given: value });
  }
  shape.nesting?.addEntries(sent, () => true);
  return sent;
}

const layersOf = (payload: Payload, rules: Rules): Layers => [
  asGiven(payload.base),
  asSent(payload, rules),
];

/** The whole document: the edits, and everything else as the server gave it. */
export const sentDocument = (payload: Payload, rules: Rules): Fields =>
  rules.shape.document(layersOf(payload, rules));

/** A copy of each value that has to go whole for the edits to reach the server. */
export function sentUnits(payload: Payload, rules: Rules): Pair[] {
  const { shape, sends } = rules;
  const layers = layersOf(payload, rules);
  const units = new Map<string, Pair>();
  payload.edits.forEach((_, edited) => {
    const key = shape.unitOf(edited, sends === 'leaves');
    if (!units.has(key)) units.set(key, [key, copy(shape.valueAt(key, layers))]);
  });
  return [...units.values()];
}

/** Whether sending this field also writes values that the user did not touch. */
export const isPart = (key: string, { shape, sends }: Rules): boolean =>
  !!shape.nesting?.isPart(key, sends);

/** @throws what the codec throws, and a TypeError if the remote could not write the result. */
export function encode(payload: Payload, rules: Rules): unknown {
  const wire = rules.codec?.encode(sentDocument(payload, rules));
  return wire === undefined || !rules.sendsJson ? wire : admit(wire, { depth: 0, isJson: true });
}

/** By intent, not only by value: a server would drop a new edit that came under an old one's id. */
export const repeats = (lost: Flight, next: Omit<Flight, 'id'>, rules: Rules): boolean =>
  lost.edits.size === next.edits.size &&
  [...next.edits].every(([key, { intent }]) => lost.edits.get(key)?.intent === intent) &&
  same(lost.wire, next.wire) &&
  same(Object.fromEntries(sentUnits(lost, rules)), Object.fromEntries(sentUnits(next, rules)));

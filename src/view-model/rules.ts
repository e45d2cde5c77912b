import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Fields } from '../shared/json.js';
import type { ShapePort } from './ports/shape.js';

/** A quiet time. The fields that got theirs from one option share the object, and so a timer. */
export interface Debounce {
  readonly ms: number;
}

/** The options that may differ from field to field. */
export interface FieldRule {
  readonly debounce: Debounce;
  readonly keepRefused: boolean;
  readonly readOnly: boolean;
  /** `false` only for a field that is marked as write-only. */
  readonly verify: boolean | undefined;
}

export interface FieldRules {
  readonly general: FieldRule;
  /** The rules of the fields and groups that the option `fields` names. */
  readonly named: ReadonlyMap<string, FieldRule>;
}

/** The options, checked and with their defaults, as the reducer needs them. They never change. */
export interface Rules {
  readonly initial: Fields;
  readonly shape: ShapePort;
  readonly fields: FieldRules;
  readonly codec?:
    | { encode(values: Fields): unknown; decode(wire: unknown, current: Fields): unknown }
    | undefined;
  readonly schema?: StandardSchemaV1 | undefined;
  readonly validate?: StandardSchemaV1 | ((values: Fields) => unknown) | undefined;
  readonly revision?: ((wire: unknown) => unknown) | undefined;
  readonly canSave: boolean;
  readonly canLoad: boolean;
  /** Some field has `verify`. */
  readonly verifies: boolean;
  /** With a codec it is always `document`. */
  readonly sends: 'fields' | 'leaves' | 'document';
  /** The remote writes uploads as JSON. */
  readonly sendsJson: boolean;
  readonly isStored: boolean;
  readonly isManual: boolean;
  readonly optimistic: boolean;
  readonly lock: boolean;
  readonly attempts: number;
  readonly timeoutMs: number;
  /** The remote has `connected$`. */
  readonly tellsConnection: boolean;
  /** The app gave `online$`. Otherwise being offline is only the browser's guess. */
  readonly obeyOffline: boolean;
  /** Makes upload ids unique across clients and runs. */
  readonly client: string;
}

/** The field's own rule, or that of the nearest group around it. */
export function ruleFor(
  key: string,
  { fields, shape }: Pick<Rules, 'fields' | 'shape'>,
): FieldRule {
  const { general, named } = fields;
  if (!named.size) return general;
  return (
    named.get(key) ?? shape.above(key).flatMap((outer) => named.get(outer) ?? [])[0] ?? general
  );
}

/** What the app calls these fields. The members of a set share one name, which is given once. */
export const namesOf = (keys: Iterable<string>, { shape }: Rules): string[] =>
  shape.isNested ? [...new Set([...keys].map(shape.nameOf))] : [...keys];

export const pathsOf = (keys: Iterable<string>, { shape }: Rules): Map<string, readonly string[]> =>
  new Map(Array.from(keys, (key) => [key, shape.pathOf(key)]));

/** The field's own key, and those of the fields that it holds or is a part of. */
export const relatedKeys = (key: string, { shape }: Rules): readonly string[] => [
  key,
  ...shape.below(key),
  shape.nesting?.ownerOf(key) ?? key,
];

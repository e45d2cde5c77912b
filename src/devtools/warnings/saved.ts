import { isRecord, own, same } from '../../shared/json.js';
import type { Host, Step } from '../../view-model/ports.js';
import { ruleFor, type Rules } from '../../view-model/rules.js';
import { valueAt, type Keys } from '../fields.js';

/** A receipt may have a field's name too, if that field is the server's own, as a revision is. */
function isDocument(reply: unknown, rules: Rules): boolean {
  if (!isRecord(reply)) return false;
  const keys = Object.keys(reply).filter((key) => Object.hasOwn(rules.initial, key));
  const isServers = (key: string): boolean =>
    ruleFor(rules.shape.keyOf(rules.shape.isNested ? [key] : key), rules).readOnly ||
    (!!rules.revision && keys.length === 1 && typeof own(reply, key) === 'number');
  return !keys.every(isServers);
}

const warningOf = (path: Keys): string =>
  `"${path.join('.')}" was saved, but the server's document lacks it. If the server wants another name or an ` +
  'envelope, build the request with body. If it never returns this field, give it verify: false.';

/** Returns a function to call with each step, which warns of a saved field that did not come back. */
export function watchSavedFields({ options, rules }: Host): (step: Step) => string[] {
  const { shape, initial } = rules;
  /** The fields that no load has followed yet, each with the tick at which it was saved. */
  const unchecked = new Map<string, number>();

  /** A server may leave out a default or a null, and another client may remove an entry. */
  function isExpectedBack(key: string, value: unknown): boolean {
    const fallback = valueAt(initial, shape.pathOf(key));
    const isWriteOnly = [key, ...shape.above(key)].some(
      (outer) => options.fields?.[shape.nameOf(outer)]?.verify === false,
    );
    return value != null && fallback !== undefined && !same(value, fallback) && !isWriteOnly;
  }

  const lackedBy = (document: unknown, keys: readonly string[]): string[] =>
    keys.flatMap((key) => {
      const path = shape.pathOf(key);
      return valueAt(document, path) === undefined ? warningOf(path) : [];
    });

  return ({ event, before }) => {
    if (rules.codec) return [];
    if (event.tag === 'clear') unchecked.clear();
    if (event.tag === 'saved') {
      const keys: string[] = [];
      for (const [key, { value }] of event.flight.edits) {
        if (isExpectedBack(key, value)) keys.push(key);
        unchecked.delete(key);
      }
      for (const key of keys) unchecked.set(key, before.clock);
      return !event.outcome.isUnclear && isDocument(event.wire, rules)
        ? lackedBy(event.wire, keys)
        : [];
    }
    if (event.tag !== 'loaded') return [];
    const keys = [...unchecked].flatMap(([key, tick]) => (tick < event.load.asked ? key : []));
    for (const key of keys) unchecked.delete(key);
    return lackedBy(event.wire, keys);
  };
}

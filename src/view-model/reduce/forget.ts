import { submittedOf, withTables, type Document } from '../document/document.js';
import { isNeedless, mapEdits } from '../document/edits.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import { isUnloaded } from './select.js';
import type { NextState } from './state.js';

/** For this many ticks a removal is remembered, so that a late message cannot undo it. */
const TICKS_KEPT = 100;

const sizeOf = ({ confirmed, unsaved }: Document): number => confirmed.size + unsaved.size;

/**
 * Forgets the entries and members that were removed long ago, or a dictionary whose keys keep
 * changing would grow for ever. It looks only when the document has doubled.
 */
export function forgetRemoved(next: NextState, rules: Rules): void {
  const { document, loading, saving, clock } = next;
  const { shape } = rules;
  const { nesting } = shape;
  if (!nesting || sizeOf(document) < next.sizeLimit) return;
  const { request } = loading;
  const flight = flightOf(saving);
  const isSpent = (key: string): boolean =>
    !flight?.edits.has(key) && nesting.isSpent(key, document.confirmed);

  // One that was added and removed unsent. Before the first load, the server may have it all the same.
  const isKnown = !isUnloaded(next, rules);
  const { confirmed, unsaved } = mapEdits(document, (edit, key) => {
    const isOld = edit.intent < clock - TICKS_KEPT && isKnown && isSpent(key);
    const isPlain = edit.is !== 'foreign' && !submittedOf(edit);
    return isOld && isPlain && isNeedless(document, key, edit, rules) ? undefined : edit;
  });

  const asked = Math.min(flight?.asked ?? clock, request.is === 'underWay' ? request.asked : clock);
  // A dictionary that was heard of no earlier stands in for its removed entries at once.
  const isCovered = (key: string, heard: number): boolean =>
    heard < asked - TICKS_KEPT ||
    heard <= Math.min(asked, confirmed.get(shape.above(key)[0] ?? key)?.heard ?? 0);
  const kept = confirmed.revise((item, key) =>
    isSpent(key) && isCovered(key, item.heard) ? undefined : item,
  );
  if (kept !== confirmed || unsaved !== document.unsaved)
    next.document = withTables(document, kept, unsaved);
  next.sizeLimit = 2 * sizeOf(next.document) + 50;
}

import { asyncScheduler } from 'rxjs';

/** So many edits in a row are each stored at once. */
const PROMPT_EDITS = 6;

/** Edits that follow each other with nothing in between, as those of a loop do. */
export interface Burst {
  /** Called before the task ends in which edits were made. */
  readonly storeRest: () => void;
  edits: number;
  lastAt: number;
  isAwaitingEnd: boolean;
}

export const createBurst = (storeRest: () => void): Burst => ({
  storeRest,
  edits: 0,
  lastAt: -Infinity,
  isAwaitingEnd: false,
});

/** Something other than an edit has happened. */
export function endBurst(burst: Burst): void {
  burst.edits = 0;
}

function awaitTaskEnd(burst: Burst): void {
  burst.isAwaitingEnd = true;
  void Promise.resolve().then(() => {
    burst.isAwaitingEnd = false;
    endBurst(burst);
    burst.storeRest();
  });
}

/** Counts an edit, and says whether it is one of the first few. */
export function countEdit(burst: Burst): boolean {
  if (!burst.isAwaitingEnd) awaitTaskEnd(burst);
  // Under virtual time a whole test is one task, so a pause ends a burst too.
  const now = asyncScheduler.now();
  if (Math.abs(now - burst.lastAt) > 1) endBurst(burst);
  burst.lastAt = now;
  return ++burst.edits <= PROMPT_EDITS;
}

/** The time since the last edit went on writing it, which is no pause. */
export function skipWrite(burst: Burst): void {
  if (burst.edits) burst.lastAt = asyncScheduler.now();
}

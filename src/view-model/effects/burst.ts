import { asyncScheduler } from 'rxjs';

/** So many edits in a row are each stored at once. */
const PROMPT_EDITS = 6;

/** Edits that follow each other with nothing in between, as those of a loop do. */
export interface Burst {
  /** Counts an edit, and calls `store` if it is one of the first few. */
  add(store: () => void): void;
  /** Something other than an edit has happened. */
  end(): void;
}

/** @param storeRest Called before the task ends in which edits were made. */
export function createBurst(storeRest: () => void): Burst {
  let edits = 0;
  let lastAt = 0;
  let isAwaitingEnd = false;

  function onTaskEnd(): void {
    isAwaitingEnd = false;
    edits = 0;
    storeRest();
  }

  return {
    add(store) {
      if (!isAwaitingEnd) void Promise.resolve().then(onTaskEnd);
      isAwaitingEnd = true;
      // Under virtual time a whole test is one task, so a pause ends a burst too.
      const now = asyncScheduler.now();
      if (Math.abs(now - lastAt) > 1) edits = 0;
      lastAt = now;
      if (++edits > PROMPT_EDITS) return;
      store();
      // A slow write is no pause.
      lastAt = asyncScheduler.now();
    },
    end() {
      edits = 0;
    },
  };
}

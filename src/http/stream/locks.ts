import { Observable } from 'rxjs';

/**
 * Holds one of the Web Locks `names` for as long as it is subscribed. Emits `true` on getting one
 * and `false` while it has to wait. With `steal` it does not wait at first: if none is free it
 * takes one from its holder, who then waits in line.
 */
export const holdOneOf = (names: readonly string[], steal: boolean): Observable<boolean> =>
  new Observable((subscriber) => {
    const { locks } = navigator;
    const left = new Promise<void>((resolve) => subscriber.add(() => resolve()));

    /** Resolves to whether the lock was had, once it is had no longer. */
    async function hold(name: string, options: LockOptions, wanted = () => true): Promise<boolean> {
      let wasHeld = false;
      try {
        await locks.request(name, options, (lock) => {
          if (!lock || subscriber.closed || !wanted()) return undefined;
          wasHeld = true;
          subscriber.next(true);
          return left;
        });
      } catch (error) {
        // Both a theft and a withdrawn request end this way.
        if ((error as Error).name !== 'AbortError') throw error;
      }
      return wasHeld;
    }

    async function takeAtOnce(): Promise<void> {
      for (const name of names) if (await hold(name, { ifAvailable: true })) return;
      const victim = names[Math.floor(Math.random() * names.length)];
      if (steal && victim && !subscriber.closed) await hold(victim, { steal: true });
    }

    async function waitInLine(): Promise<void> {
      const line = new AbortController();
      subscriber.add(() => line.abort());
      const isFirstOffer = (): boolean => {
        const isFirst = !line.signal.aborted;
        line.abort();
        return isFirst;
      };
      subscriber.next(false);
      await Promise.all(names.map((name) => hold(name, { signal: line.signal }, isFirstOffer)));
    }

    async function run(): Promise<void> {
      await takeAtOnce();
      while (!subscriber.closed) await waitInLine();
    }
    // Where locks are forbidden, as in a sandboxed frame, each page goes its own way.
    run().catch(() => subscriber.next(true));
  });

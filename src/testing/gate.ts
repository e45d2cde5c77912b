import { Observable } from 'rxjs';
import type { FakeFailure, HeldRequest } from './server-types.js';

export const errorFrom = (failure: FakeFailure): object =>
  typeof failure === 'number'
    ? Object.assign(new Error(`The fake server answered ${failure}`), { status: failure })
    : failure;

/** Where requests wait while the server is holding. */
export interface Gate {
  readonly held: () => readonly HeldRequest[];
  readonly hold: () => void;
  readonly release: () => void;
  /** Answers with what `handle` returns or throws: at once, or when the test says so. */
  pass<T>(kind: HeldRequest['kind'], handle: () => T): Observable<T>;
}

export function createGate(): Gate {
  const held = new Set<HeldRequest>();
  let isHolding = false;

  return {
    held: () => [...held],
    hold() {
      isHolding = true;
    },
    release() {
      isHolding = false;
      for (const request of [...held]) request.release();
    },
    pass: <T>(kind: HeldRequest['kind'], handle: () => T) =>
      // No teardown: a request that has arrived can still land after its client has given up.
      new Observable<T>((subscriber) => {
        let outcome: { value: T } | { error: unknown } | undefined;
        function apply(): NonNullable<typeof outcome> {
          try {
            return (outcome ??= { value: handle() });
          } catch (error) {
            return (outcome = { error });
          }
        }

        const request: HeldRequest = {
          kind,
          apply() {
            apply();
          },
          release() {
            held.delete(request);
            const answer = apply();
            if ('error' in answer) {
              subscriber.error(answer.error);
              return;
            }
            subscriber.next(answer.value);
            subscriber.complete();
          },
          fail(failure = 503) {
            outcome = { error: errorFrom(failure) };
            request.release();
          },
        };
        if (isHolding) held.add(request);
        else request.release();
      }),
  };
}

import { NEVER, Subject, map, take, tap } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { createQueue } from '../../src/operators/queue';
import { queueOf, watch } from '../../src/operators/watch';

describe('watch', () => {
  function watching(source$) {
    let value = 'a';
    return watch(createQueue(), source$.pipe(tap((next) => (value = next))), () => value);
  }

  it(
    'emits the current value, then each different one, and completes with its signal',
    marbles((m) => {
      const source = m.cold('-a-b-b-a-|');
      const expected = '     a--b---a-|';
      m.expect(watching(source)).toBeObservable(expected);
    }),
  );

  it.each([1, 2])('lets go of its signal after take(%i)', (count) => {
    const signal$ = new Subject();
    watching(signal$).pipe(take(count)).subscribe();
    signal$.next('b');
    expect(signal$.observed).toBe(false);
  });

  it('lets its queue be found, also through a pipe', () => {
    const queue = createQueue();
    const value$ = watch(queue, NEVER, () => 0);
    expect(queueOf(value$)).toBe(queue);
    expect(queueOf(value$.pipe(map(String)))).toBe(queue);
    expect(queueOf(NEVER)).toBeUndefined();
  });
});

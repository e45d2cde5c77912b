import { Subject } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { createQueue, inTurn } from '../../src/operators/queue';

describe('a queue', () => {
  it('runs a task at once when it is free, and nested ones after it, first come first served', () => {
    const queue = createQueue();
    const log = [];
    queue.later(() => {
      queue.later(() => queue.later(() => log.push('grandchild')));
      queue.later(() => log.push('child'));
      queue.now(() => log.push('now'));
      log.push('parent');
    });
    expect(log).toEqual(['now', 'parent', 'child', 'grandchild']);
  });

  it('is free again after a task has thrown', () => {
    const queue = createQueue();
    const task = jest.fn();
    expect(() => queue.later(() => JSON.parse('{'))).toThrow(SyntaxError);
    queue.later(task);
    expect(task).toHaveBeenCalledTimes(1);
  });
});

describe('inTurn', () => {
  it.each(['|', '-', '-a-b-|', '-a-#'])('mirrors %s', (marble) =>
    marbles((m) => {
      m.expect(m.cold(marble).pipe(inTurn(createQueue()))).toBeObservable(marble);
    })(),
  );

  it(
    'lets go of its source when unsubscribed',
    marbles((m) => {
      const source = m.cold('-a-b-c');
      const subscription = ' ^---!-';
      const expected = '     -a-b--';
      m.expect(source.pipe(inTurn(createQueue())), subscription).toBeObservable(expected);
      m.expect(source).toHaveSubscriptions(subscription);
    }),
  );

  it.each(['next', 'error', 'complete'])('does not re-enter a subscriber that calls %s', (kind) => {
    const source$ = new Subject();
    const log = [];
    source$.pipe(inTurn(createQueue())).subscribe({
      next(value) {
        if (value === 'first') source$[kind]('next');
        log.push(value);
      },
      error: () => log.push('error'),
      complete: () => log.push('complete'),
    });
    source$.next('first');
    expect(log).toEqual(['first', kind]);
  });
});

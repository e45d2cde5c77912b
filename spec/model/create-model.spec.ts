import { createModel } from 'intent-sync';
import { NEVER, of } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { collect, unhandledDuring } from '../support/fixtures';

const adder = () => createModel({ initial: 0, transduce: (sum, n) => ({ state: sum + n }) });

describe('createModel', () => {
  it(
    'emits the current state, then each different one, until it is disposed',
    marbles((m) => {
      const events = ' -1-0-2--1';
      const dispose = '-------z-';
      const states = ' 01---3-|-';
      const numbers = { 0: 0, 1: 1, 2: 2, 3: 3 };
      const model = adder();
      m.hot(events, numbers).subscribe(model.send);
      m.hot(dispose).subscribe(model.dispose);
      m.expect(model.state$).toBeObservable(states, numbers);
    }),
  );

  it('has changed its state when send returns, even inside a turn of another model', () => {
    const [first, second] = [adder(), adder()];
    const seen = [];
    first.state$.subscribe(() => {
      second.send(1);
      seen.push(second.state);
    });
    first.send(5);
    expect([first.state, seen]).toEqual([5, [1, 2]]);
  });

  it('queues a nested send, so that all subscribers see one order', () => {
    const model = adder();
    model.state$.subscribe((sum) => sum === 1 && model.send(10));
    const states = collect(model.state$);
    model.send(1);
    expect(states).toEqual([0, 1, 11]);
  });

  it('takes nested sends to any depth, from subscribers and from effects', () => {
    const model = adder();
    model.state$.subscribe((sum) => sum < 20_000 && model.send(1));
    const chain = createModel({
      initial: 0,
      transduce: (_, n) => ({ state: n, effects: n < 20_000 ? [() => of(n + 1)] : [] }),
    });
    chain.send(1);
    expect([model.state, chain.state]).toEqual([20_000, 20_000]);
  });

  it('ignores sends after dispose(), and keeps its last state', () => {
    const model = adder();
    model.send(1);
    model.dispose();
    model.dispose();
    model.send(1);
    expect([model.state, collect(model.state$)]).toEqual([1, [1]]);
  });

  it('shows a state to all, but starts none of its effects, if a subscriber disposes', () => {
    const effect = jest.fn(() => NEVER);
    const model = createModel({ initial: 0, transduce: () => ({ state: 1, effects: [effect] }) });
    model.state$.subscribe((state) => state && model.dispose());
    const states = collect(model.state$);
    model.send('go');
    expect(states).toEqual([0, 1]);
    expect(effect).not.toHaveBeenCalled();
  });

  it('reports a transduce that throws or returns no state, and lives on', async () => {
    const model = createModel({ initial: 0, transduce: (sum, step) => step(sum) });
    const unhandled = await unhandledDuring(() => {
      model.send(() => JSON.parse('{'));
      model.send(() => undefined);
      model.send((sum) => sum + 1);
      model.send((sum) => ({ state: sum + 1 }));
    });
    expect(unhandled.map(({ name }) => name)).toEqual(['SyntaxError', 'TypeError', 'TypeError']);
    expect(model.state).toBe(1);
  });

  it('reports a subscriber that throws, and serves the others', async () => {
    const model = adder();
    model.state$.subscribe((sum) => sum && JSON.parse('{'));
    const states = collect(model.state$);
    expect(await unhandledDuring(() => model.send(1))).toHaveLength(1);
    expect(states).toEqual([0, 1]);
  });
});

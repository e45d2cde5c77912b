import {
  binding,
  cancel,
  cancellable,
  confirmSet,
  createModel,
  createViewModel,
  didSet,
  willSet,
  type Binding,
  type Effect,
  type Model,
} from 'intent-sync';
import { testModel } from 'intent-sync/testing';
import { of } from 'rxjs';
import { compiles, typeOf } from './expect-type';

type State = { kind: 'idle' } | { kind: 'done'; count: number };
type Event = { type: 'fetch' } | { type: 'stop' } | { type: 'answer'; count: number };
const env = { count: async () => 7 };

compiles('the state and the environment are inferred, also inside cancellable', () => {
  const model = createModel({
    initial: { count: 0 },
    env,
    transduce(state, event: Event) {
      typeOf(state).is<{ count: number }>(true);
      if (event.type === 'answer') return { state: { count: event.count } };
      if (event.type === 'stop') return { state, effects: [cancel('fetch')] };
      return {
        state,
        effects: [
          cancellable('fetch', async (api, signal) => {
            typeOf(api).is<typeof env>(true);
            typeOf(signal).is<AbortSignal>(true);
            return { type: 'answer', count: await api.count() } as const;
          }),
          () => of({ type: 'stop' } as const),
        ],
      };
    },
  });
  typeOf(model).is<Model<{ count: number }, Event>>(true);
  // @ts-expect-error -- no such event
  model.send({ type: 'jump' });
});

compiles('a union of states is inferred from a transduce of its own', () => {
  const transduce = (state: State, event: Event): { state: State; effects?: Effect<Event>[] } =>
    event.type === 'answer' ? { state: { kind: 'done', count: event.count } } : { state };
  typeOf(createModel({ initial: { kind: 'idle' }, transduce })).is<Model<State, Event>>(true);

  const model = testModel({ initial: { kind: 'idle' }, transduce });
  model.send({ type: 'answer', count: 1 }, { kind: 'done', count: 1 });
  model.receive({ type: 'stop' }, (previous) => previous);
  // @ts-expect-error -- no such state
  model.send({ type: 'fetch' }, { kind: 'busy' });
});

compiles('a wrong state, event or environment is an error', () => {
  // @ts-expect-error -- not the state
  createModel({ initial: 0, transduce: (_, event: string) => ({ state: event }) });
  // @ts-expect-error -- not an event
  createModel({ initial: 0, transduce: (_, n: number) => ({ state: n, effects: [() => of('')] }) });
  const needsMore: Effect<number, { now: () => number }> = ({ now }) => of(now());
  const transduce = (_: number, n: number) => ({ state: n, effects: [needsMore] });
  // @ts-expect-error -- the environment lacks `now`
  createModel({ initial: 0, env, transduce });
});

compiles('bindings keep the type of their value', () => {
  const name = binding({ get: () => 'Ada', value$: of('Ada'), set: (value) => value.trim() });
  typeOf(name).is<Binding<string>>(true);

  const on = createViewModel({ initial: { on: false } }).field('on');
  willSet(on, (next, current) => typeOf([next, current]).is<boolean[]>(true));
  didSet(on, (value, previous) => typeOf([value, previous]).is<boolean[]>(true));
  typeOf(confirmSet(on, async (next) => next)).is<Binding<boolean>>(true);
  // @ts-expect-error -- the action wants another type
  didSet(on, (value: string) => value);
  // @ts-expect-error -- the answer is not a boolean
  confirmSet(on, () => 'yes');
});

import { createViewModel, type Remote, type ViewModel } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';

type Equal<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the argument's type is exactly `Expected`, so `any` does not pass. */
const exactly =
  <Expected>() =>
  <Actual>(value: Actual, ...proof: Equal<Actual, Expected> extends true ? [] : [never]) => [
    value,
    proof,
  ];

type Channel = 'none' | 'email';
type Doc = { email: boolean; volume: number };
interface Envelope {
  data: { channel: Channel };
}
const initial = { email: false, volume: 5 };
const autoStart = false;

describe('the types of httpRemote', () => {
  it('leave V and W to be inferred without a codec, in either order', () => {
    const first = createViewModel({ remote: httpRemote('/a'), initial, autoStart });
    const last = createViewModel({ initial, autoStart, remote: httpRemote('/a', { pollMs: 9 }) });
    exactly<ViewModel<Doc, Partial<Doc>>>()(first);
    exactly<ViewModel<Doc, Partial<Doc>>>()(last);
    expect([first.state.values, last.state.values]).toEqual([initial, initial]);
  });

  it('leave V and W to be inferred with a codec, in either order', () => {
    const first = createViewModel({
      remote: httpRemote('/a', { events: '/a/events' }),
      codec: {
        encode: ({ email }): Channel => (email ? 'email' : 'none'),
        decode: (wire) => ({ email: wire === 'email' }),
      },
      initial,
      autoStart,
    });
    const last = createViewModel({
      initial,
      autoStart,
      codec: {
        encode: ({ email }) => ({ bits: Number(email) }),
        decode: ({ bits }) => ({ email: bits === 1 }),
      },
      remote: httpRemote('/a', { events: '/a/events' }),
    });
    exactly<ViewModel<Doc, Channel>>()(first);
    exactly<ViewModel<Doc, { bits: number }>>()(last);
    expect([first.state.values, last.state.values]).toEqual([initial, initial]);
  });

  it('type the callbacks', () => {
    const plain = createViewModel({
      initial,
      autoStart,
      remote: httpRemote('/a', {
        select: (reply) => reply.data,
        headers: (upload) => ({ 'Idempotency-Key': upload?.id }),
        body: ({ changes, value }) => [exactly<unknown>()(changes.email), { ...value }],
      }),
    });
    const coded = createViewModel({
      initial,
      autoStart,
      codec: {
        encode: ({ email }): Channel => (email ? 'email' : 'none'),
        decode: (wire) => ({ email: wire === 'email' }),
      },
      remote: httpRemote('/a', {
        select: (reply: Envelope) => reply.data.channel,
        body: ({ value }) => ({ channel: value }),
        fetch,
      }),
    });
    exactly<ViewModel<Doc, Partial<Doc>>>()(plain);
    exactly<ViewModel<Doc, Channel>>()(coded);
    // @ts-expect-error -- volume is a number
    plain.userIntent$.next({ volume: 'loud' });
    // @ts-expect-error -- not a channel
    coded.serverSync$.next('fax');
    expect(coded.state.status).toBe('starting');
  });

  it('let a remote be made apart from its view-model', () => {
    const bare = httpRemote('/a');
    const named = httpRemote<Doc>('/a');
    exactly<Remote<Doc, Partial<Doc>>>()(named);
    httpRemote<Doc, Channel>('/a', {
      body: ({ changes, value }) => [
        exactly<number | undefined>()(changes.volume),
        exactly<Channel>()(value),
      ],
    });
    const vm = createViewModel({ initial, autoStart, remote: bare });
    exactly<ViewModel<Doc, Partial<Doc>>>()(vm);
    expect(vm.state.values).toEqual(initial);
  });

  it('refuse a method that cannot save', () => {
    // @ts-expect-error -- GET is not among the methods
    expect(() => httpRemote('/a', { method: 'GET' })).toThrow('method must be');
  });
});

import { createViewModel, type Remote, type ViewModel } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { typeOf } from './expect-type';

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
    typeOf(first).is<ViewModel<Doc, Partial<Doc>>>(true);
    typeOf(last).is<ViewModel<Doc, Partial<Doc>>>(true);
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
    typeOf(first).is<ViewModel<Doc, Channel>>(true);
    typeOf(last).is<ViewModel<Doc, { bits: number }>>(true);
    expect([first.state.values, last.state.values]).toEqual([initial, initial]);
  });

  it('type the callbacks', () => {
    const plain = createViewModel({
      initial,
      autoStart,
      remote: httpRemote('/a', {
        select: (reply) => reply.data,
        headers: (upload) => ({ 'Idempotency-Key': upload?.id }),
        body: ({ changes, value }) => [typeOf(changes.email).is<unknown>(true), { ...value }],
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
    typeOf(plain).is<ViewModel<Doc, Partial<Doc>>>(true);
    typeOf(coded).is<ViewModel<Doc, Channel>>(true);
    // @ts-expect-error -- volume is a number
    plain.userIntent$.next({ volume: 'loud' });
    // @ts-expect-error -- not a channel
    coded.serverSync$.next('fax');
    expect(coded.state.status).toBe('starting');
  });

  it('let a remote be made apart from its view-model', () => {
    const bare = httpRemote('/a');
    const named = httpRemote<Doc>('/a');
    typeOf(named).is<Remote<Doc, Partial<Doc>>>(true);
    httpRemote<Doc, Channel>('/a', {
      body: ({ changes, value }) => [
        typeOf(changes.volume).is<number | undefined>(true),
        typeOf(value).is<Channel>(true),
      ],
    });
    const vm = createViewModel({ initial, autoStart, remote: bare });
    typeOf(vm).is<ViewModel<Doc, Partial<Doc>>>(true);
    expect(vm.state.values).toEqual(initial);
  });

  it('refuse a method that cannot save', () => {
    // @ts-expect-error -- GET is not among the methods
    expect(() => httpRemote('/a', { method: 'GET' })).toThrow('method must be');
  });
});

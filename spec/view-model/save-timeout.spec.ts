import { eachTest, wait } from '../storage/support/world';

let server, open;
eachTest((world) => ({ server, open } = world));

function save(vm, options) {
  const call = {};
  void vm.save(options).then((result) => Object.assign(call, { result }));
  return call;
}

describe('save({ timeoutMs })', () => {
  it('is false when the time is up, and the edit goes on', async () => {
    server.latency = 500;
    const vm = open();
    vm.edit({ a: true });
    const [hasty, patient] = [save(vm, { timeoutMs: 100 }), save(vm, { timeoutMs: Infinity })];
    await wait(99);
    expect(hasty).toEqual({});
    await wait(1);
    expect([hasty, patient]).toEqual([{ result: false }, {}]);
    expect(vm.state).toMatchObject({ status: 'saving', unsaved: ['a'], error: null });
    await wait(400);
    expect([patient, server.sent]).toEqual([{ result: true }, [{ a: true }]]);
  });

  it('is true in time, and leaves no timer', async () => {
    const vm = open();
    vm.edit({ a: true });
    const call = save(vm, { timeoutMs: 5000 });
    await wait(100);
    expect([call, jest.getTimerCount()]).toEqual([{ result: true }, 0]);
  });

  it('is true with no time at all if nothing is unsaved', async () => {
    expect(await open().save({ timeoutMs: 0 })).toBe(true);
  });

  it('leaves no timer after dispose()', async () => {
    const vm = open();
    vm.edit({ a: true });
    const call = save(vm, { timeoutMs: 5000 });
    vm.dispose();
    await wait(100);
    expect([call, jest.getTimerCount()]).toEqual([{ result: false }, 0]);
  });
});

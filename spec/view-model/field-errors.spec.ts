import { persist } from 'intent-sync/storage';
import { throwError } from 'rxjs';
import { collect, manualRemote, memoryStore, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

const refusal = (body) => httpError(400, { error: body });
const letters = {
  F: refusal({ a: ['Not a'] }),
  G: refusal({ b: ['Not b'] }),
  H: refusal({ a: ['Not a'], b: ['Not b'] }),
  M: 'Not a',
  d: (vm) => vm.field('a').discard(),
  e: (vm) => vm.field('b').discard(),
};

describe.each(['revert', 'keep'])("field.error, with onReject: '%s',", (onReject) => {
  const options = { onReject };

  it("is the field's own message, and no other's", () => {
    play({
      options,
      letters,
      intent: '  -X--',
      replies: ' --H-',
      message: ' 0-M-',
    });
  });

  it('ends when the field is set to its confirmed value', () => {
    const remote = { save: () => throwError(() => letters.F) };
    const field = open({ ...options, remote }).field('a');
    field.set(true);
    expect(field.error).toBe('Not a');
    field.set(false);
    expect(field.error).toBeNull();
  });

  it('outlasts the edit, the refusal and the discard() of another field, and a push', () => {
    play({
      options,
      letters,
      intent: '  -A-B----',
      replies: ' --F-G---',
      page: '    -----e--',
      sync: '    ------x-',
      message: ' 0-M-----',
    });
  });

  it.each([
    ['a new edit', { intent: '-A--A' }],
    ["the field's discard()", { page: '----d' }],
    ['discard()', { calls: '----d' }],
    ['dismissError()', { calls: '----m' }],
    ['clear()', { calls: '----c' }],
  ])('ends with %s', (_, lanes) => {
    play({ options, letters, intent: '-A', replies: '--F', ...lanes, message: '0-M-0' });
  });

  it('is not about a later edit', () => {
    play({
      options,
      letters,
      intent: '  -A?--',
      replies: ' ---F-',
      message: ' 0----',
    });
  });

  it.each(['U', 'N'])('is not set by %s, which is not about the field', (reply) => {
    play({
      options,
      intent: '  -A--',
      replies: ` --${reply}-`,
      message: ' 0---',
    });
  });
});

describe('the error of a kept edit', () => {
  const options = { onReject: 'keep' };

  it('ends when the edit is saved', () => {
    play({
      options,
      letters,
      intent: '  -A----',
      replies: ' --F--k',
      calls: '   ---s--',
      message: ' 0-M--0',
    });
  });

  it('ends when the server comes to hold the value', () => {
    play({
      options,
      letters,
      intent: '  -A----',
      replies: ' --F---',
      loaded: '  x----A',
      calls: '   ---r--',
      message: ' 0-M--0',
    });
  });

  it('outlasts a restart, unless it was dismissed', () => {
    const store = memoryStore();
    const remote = manualRemote();
    const start = () => open({ ...options, remote, storage: persist('doc', { store }) });
    start().field('a').set(true);
    remote.saves[0].reply$.error(letters.F);
    const second = start();
    expect([second.field('a').error, collect(second.field('a').status$)]).toEqual([
      'Not a',
      ['failed'],
    ]);
    second.dismissError();
    const a = start().field('a');
    expect([a.value, a.error, remote.saves.length]).toEqual([true, null, 1]);
  });
});

describe('every reason of a refusal can be read', () => {
  function refuseInTurn(...bodies) {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.field('a').set(true);
    vm.field('b').set(true);
    bodies.forEach((body, i) => remote.saves[i].reply$.error(refusal(body)));
    return vm;
  }

  it('when it names no field', () => {
    const vm = refuseInTurn({ non_field_errors: ['Closed on Sundays'] });
    expect(vm.state.error.message).toContain('Closed on Sundays');
    expect(vm.field('a').error).toContain('Closed on Sundays');
  });

  it('when it names a field that was not sent', () => {
    expect(refuseInTurn({ c: ['Required'] }).state.error.message).toContain('c: Required');
  });

  it('when another follows', () => {
    const vm = refuseInTurn({ a: ['Not a'] }, { non_field_errors: ['Closed'], b: ['Not b'] });
    expect(vm.state.error.message).toMatch(/Not a.*Closed.*Not b/);
    expect([vm.field('a').error, vm.field('b').error]).toEqual(['Not a', 'Not b']);
  });

  it('once, when the same follows', () => {
    const vm = refuseInTurn({ detail: 'Closed' }, { detail: 'Closed' });
    expect(vm.state.error.message.match(/Closed/g)).toHaveLength(1);
  });
});

describe('field.discard()', () => {
  it('drops the edit of its field alone, as a rollback', () => {
    const { changes } = play({
      options: { debounceMs: 3 },
      letters,
      intent: '  -X----',
      page: '    --d---',
      shown: '   xXB---',
      uploads: ' ----B-',
    });
    expect(changes.map(({ origin }) => origin)).toEqual(['user', 'rollback']);
  });

  it('goes back to the value in flight', () => {
    play({
      letters,
      intent: '  -Aa---',
      page: '    ---d--',
      replies: ' ----k-',
      shown: '   xAxA--',
      uploads: ' -A----',
    });
  });

  it('loads if the edit may have landed', () => {
    play({
      letters,
      intent: '  -A-----',
      replies: ' --U----',
      page: '    ---d---',
      loaded: '  x---A--',
      uploads: ' -A-----',
      shown: '   xA-xA--',
    });
  });

  it('ends the error status with the last refused field', () => {
    const { states } = play({
      options: { onReject: 'keep' },
      letters,
      intent: '  -X----',
      replies: ' --H---',
      page: '    ---d-e',
      status: '  ise--i',
    });
    expect(states.at(-2).error).toMatchObject({ kind: 'rejected', fields: ['b'] });
  });

  it('makes a save() that waits for the edit false', async () => {
    const { saves } = play({
      letters,
      online: '  n---',
      intent: '  -A--',
      calls: '   --s-',
      page: '    ---d',
    });
    expect(await saves[0]).toBe(false);
  });

  it('does nothing after dispose()', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.field('b').set(true);
    vm.field('a').set(true);
    vm.dispose();
    vm.field('a').discard();
    remote.saves[0].reply$.complete();
    expect(remote.saves[1].changes).toEqual({ a: true });
  });
});

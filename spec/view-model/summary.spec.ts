import { summaryOf } from 'intent-sync';
import { NEVER } from 'rxjs';
import { controlPortOf } from '../../src/editing/attachments';
import { collect, manualRemote, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

const letters = { E: httpError(500), F: httpError(403), T: new TypeError('Failed to fetch') };
const validate = ({ a }) => ({ a: a && 'Not now' });
const [manual, keep, once] = [{ upload: 'manual' }, { onReject: 'keep' }, { retry: false }];

describe('the summary is', () => {
  it.each([
    ['saving while an edit is in flight', { intent: '-A-', replies: '--k' }, 'ksk'],
    ['saving during a debounce', { options: { debounceMs: 2 }, intent: '-A--' }, 'ks--'],
    ['unsaved while a draft waits', { options: manual, intent: '-A', calls: '--s' }, 'kus'],
    ['loading while there are only defaults', { loaded: '---x', intent: '-A' }, 'l--s'],
    ['offline through the retries of a save', { intent: '-A', replies: '--U----k' }, 'kso----k'],
    ['offline while the first load is retried', { loaded: '-U----x' }, 'lo----k'],
    ['saved while a later load is retried', { loaded: '-x-U-', calls: '--r' }, 'lk---'],
    ['offline while an edit waits for the network', { online: 'yn--y', intent: '--A' }, 'k-o-s'],
    ['failed while an edit is invalid', { options: { validate }, intent: '-Aa' }, 'kfk'],
    [
      'failed while a refusal is kept',
      { options: keep, intent: '-A', replies: '--R', calls: '---m' },
      'ksf-',
    ],
    [
      'failed from a rollback to the next edit',
      { intent: '-A--B', replies: '--R', calls: '---s' },
      'ksf-s',
    ],
    [
      'failed from a rollback to dismissError()',
      { intent: '-A', replies: '--R', calls: '---m' },
      'ksfk',
    ],
    ['failed when a value was not kept', { intent: '-A', replies: '--x' }, 'ksf'],
    ['failed until the session is back', { intent: '-A', replies: '--N', calls: '---ms' }, 'ksf-s'],
    [
      'failed while a field is, though a load has made its edit needless',
      { loaded: '-x---A', intent: '--A', replies: '---N', calls: '----r-m' },
      'lksf--k',
    ],
    ['failed when the tries have run out', { options: once, intent: '-A', replies: '--U' }, 'ksf'],
    ['failed when the first load has, for good', { loaded: '-F--x', calls: '--mr' }, 'lf-lk'],
    [
      'failed when a later one has, until that is dismissed',
      { loaded: '-x-N', calls: '--r-m' },
      'lk-fk',
    ],
  ])('%s', (_, lanes, summary) => {
    play({ letters, ...lanes, summary });
  });
});

describe('the summary names the fields, and gives the words', () => {
  function after(error, options = {}) {
    const remote = manualRemote();
    const vm = open({ remote, ...options });
    vm.field('a').set(true);
    remote.saves[0]?.reply$.error(error);
    return collect(summaryOf(vm))[0];
  }

  it.each([
    ['of a refusal, with no path', httpError(422, { fields: { a: 'Too on' } }), 'failed', 'Too on'],
    ['of an ended session', httpError(401, { body: { detail: 'Sign in' } }), 'failed', 'Sign in'],
    ['of an outage', httpError(503, { body: { message: 'Back soon' } }), 'offline', 'Back soon'],
    ['of no server if it said nothing', { status: 422 }, 'failed', null],
    ['of no server if none answered', letters.T, 'offline', null],
  ])('%s', (_, error, status, message) => {
    expect(after(error)).toEqual({ status, fields: ['a'], message });
  });

  it('of a validator', () => {
    expect(after(null, { validate })).toEqual({
      status: 'failed',
      fields: ['a'],
      message: 'Not now',
    });
  });
});

it('the summary counts what a control holds, tells each change once, and completes', () => {
  const vm = open({ remote: { save: () => NEVER } });
  const complete = jest.fn();
  const seen = collect(summaryOf(vm));
  summaryOf(vm).subscribe({ complete });
  const line = controlPortOf(vm.field('b')).attach({});
  line.hold({ is: 'pending' });
  vm.serverSync$.next({ a: true });
  line.hold({ is: 'invalid', message: 'Too long' });
  line.detach();
  vm.dispose();
  const saved = { status: 'saved', fields: [], message: null };
  expect(seen).toEqual([
    saved,
    { status: 'unsaved', fields: ['b'], message: null },
    { status: 'failed', fields: ['b'], message: 'Too long' },
    saved,
  ]);
  expect(complete).toHaveBeenCalledTimes(1);
});

it.each([undefined, {}])('summaryOf(%j) says what it needs', (argument) => {
  expect(() => summaryOf(argument)).toThrow('summaryOf: the argument must be a view-model');
});

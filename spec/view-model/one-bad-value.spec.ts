// One edit that fails must not erase, hide or hold up another.
import { persist } from 'intent-sync/storage';
import { manualRemote, memoryStore, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

const letters = { E: httpError(500), W: 'HTTP 500', G: httpError(502) };

describe('a value that always gets a 500', () => {
  it('is tried alone after the third, is retried, and shows the words', () => {
    play({
      letters,
      intent: '  -A-B-------------------',
      replies: ' --E---E---EEk-E---E---k',
      uploads: ' -A---X---XABA----A---A-',
      message: ' 0----------W----------0',
    });
  });

  it('is tried alone after the fifth if outages break the row', () => {
    play({
      letters,
      intent: '  -A-B-----------------------',
      replies: ' --E---E---G---E---E---G---E',
      uploads: ' -A---X---X---X---X---X---XA',
    });
  });

  it('holds up no later edit while it backs off', () => {
    play({
      letters,
      intent: '  -A---------B--',
      replies: ' --E---E---E-k-',
      uploads: ' -A---A---A-BA-',
      unsaved: ' 0a---------xa-',
    });
  });

  it('takes turns with another such value', () => {
    play({
      letters,
      intent: '  -A-B------------------',
      replies: ' --E---E---EEE---E---E-',
      uploads: ' -A---X---XAB---A---B--',
    });
  });

  it('is left out of the last upload', () => {
    const options = { fields: { b: { debounceMs: 9 } } };
    const lanes = { intent: '-A---------B', replies: '--E---E---E', calls: '------------z' };
    play({ letters, options, ...lanes, uploads: '-A---A---A--B' });
  });

  it('is told apart from the others after a restart', () => {
    const store = memoryStore();
    const first = open({ remote: manualRemote(), storage: persist('doc', { store }) });
    first.field('a').set(true);
    first.field('b').set(true);
    const options = { storage: persist('doc', { store: memoryStore(new Map(store.items)) }) };
    const { uploads } = play({ letters, options, replies: '-E---E---EE-' });
    expect(uploads.at(-1).changes).toEqual({ b: true });
  });
});

it.each(['G', 'U'])('a gateway error, %s, stays a plain outage', (end) => {
  const replies = '--!---!---!---'.replaceAll('!', end);
  play({ letters, intent: '-A-B', replies, uploads: '-A---X---X---X', message: '0' });
});

it('a refusal that is an HTML page holds the edit', () => {
  play({
    letters: { H: httpError(422, { body: '<!DOCTYPE html><title>No</title>' }) },
    intent: '  -A---',
    replies: ' --H--',
    calls: '   ----s',
    shown: '   xA---',
    uploads: ' -A--A',
  });
});

it('an edit that waits for a session stays unauthorized when another is refused', () => {
  const { state } = play({ intent: '-AB--', replies: '---NR', error: '0--N-' });
  expect([state.error.fields, state.unsaved]).toEqual([['a', 'b'], ['a']]);
});

it.each([0, 1, 2])('dispose() sends the others if the codec throws on intent %i', (bad) => {
  const remote = manualRemote();
  function encode(values) {
    if (Object.values(values).includes('bad')) throw new Error('Cannot');
    return values;
  }
  const codec = { encode, decode: (wire) => wire };
  const vm = open({ initial: { 0: '', 1: '', 2: '' }, remote, codec, debounceMs: 100 });
  for (const n of [0, 1, 2]) vm.field(n).set(n === bad ? 'bad' : 'good');
  vm.dispose();
  const value = { 0: 'good', 1: 'good', 2: 'good', [bad]: '' };
  expect(remote.saves.map((upload) => upload.value)).toEqual([value]);
});

import { binding, confirmSet, createViewModel, deep } from 'intent-sync';
import { BehaviorSubject, map, of, timer } from 'rxjs';
import { createEditor } from '../../src/editing/editor.js';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const pause = (ms = 1000) => jest.advanceTimersByTime(ms);
const stripSlash = (x) => ({ x: x.replace(/\/$/, '') });
const valid = (value) => ({ is: 'valid', value });

function refuse() {
  throw Object.assign(new Error('Refused'), { status: 422 });
}

/** A text box with no element: it has the caret from the first key until `blur()`. */
function textBox(source, { read = valid, ...surface } = {}) {
  const box = {
    text: '',
    hasCaret: false,
    type(keys) {
      box.hasCaret = true;
      for (const key of keys) {
        box.text = key === '⌫' ? box.text.slice(0, -1) : box.text + key;
        box.editor.input();
      }
    },
    blur() {
      box.hasCaret = false;
      box.editor.leave();
    },
  };
  box.editor = createEditor(source, {
    isGradual: true,
    hasCaret: () => box.hasCaret,
    read: (moment) => read(box.text, moment),
    write: (value) => (box.text = surface.partOf ? surface.partOf(value) : value),
    ...surface,
  });
  return box;
}

/** The field `x`, with a debounce of 100 ms and a server that gives `answer(x)` after 50 ms. */
function setUp({ x = '', answer = () => undefined, surface, ...options } = {}) {
  const uploads = [];
  function save({ changes }) {
    uploads.push(changes.x);
    return timer(50).pipe(map(() => answer(changes.x)));
  }
  const vm = createViewModel({ initial: { x }, remote: { save }, debounceMs: 100, ...options });
  const push = (x) => vm.serverSync$.next({ x });
  return { vm, uploads, push, field: vm.field('x'), box: textBox(vm.field('x'), surface) };
}

describe.each([true, false])('with optimistic: %s', (optimistic) => {
  it('keeps the text through a reply that differs, and catches up on blur', () => {
    const { box, uploads } = setUp({ optimistic, answer: stripSlash });
    box.type('docs/');
    pause();
    box.type('intro/');
    pause();
    expect(box.text).toBe('docs/intro/');
    box.blur();
    pause();
    expect([box.text, uploads]).toEqual(['docs/intro', ['docs/', 'docs/intro/']]);
  });

  it('keeps it through a reply that comes within the keystroke', () => {
    const remote = { save: ({ changes }) => of(stripSlash(changes.x)) };
    const { box, field } = setUp({ optimistic, remote, debounceMs: 0 });
    box.type('docs/intro');
    expect([box.text, field.value]).toEqual(['docs/intro', 'docs/intro']);
  });

  it('keeps it through the push of its own save, however late', () => {
    const { box, push } = setUp({ optimistic });
    box.type('Docs/');
    pause();
    box.type('a');
    pause();
    push('docs');
    push('docs/a');
    expect(box.text).toBe('Docs/a');
  });

  it('keeps it through a rollback', () => {
    const { box, field } = setUp({ optimistic, x: 'old', answer: refuse });
    box.type('⌫⌫⌫fresh.');
    pause();
    expect([box.text, field.value]).toEqual(['fresh.', 'old']);
    box.blur();
    expect(box.text).toBe('old');
  });

  it.each(['', 'docs'])('keeps it when the user is back before the reply, from %j', (x) => {
    const { box } = setUp({ optimistic, x, answer: stripSlash });
    box.type('docs/'.slice(x.length));
    box.blur();
    box.hasCaret = true;
    pause();
    expect(box.text).toBe('docs/');
  });

  it('shows the answer to a submit, with the caret still there', () => {
    const { box } = setUp({ optimistic, answer: stripSlash });
    box.type('docs/');
    box.editor.submit();
    expect(box.text).toBe('docs/');
    pause();
    expect(box.text).toBe('docs');
  });

  it("shows another device's change under the caret", () => {
    const { box, push } = setUp({ optimistic, x: 'first' });
    box.hasCaret = true;
    push('First');
    expect(box.text).toBe('First');
    box.type('!');
    pause();
    push('theirs');
    expect(box.text).toBe('theirs');
  });
});

it('shows what the app sets under the caret', () => {
  const { box, field } = setUp();
  box.type('ab');
  field.set('a');
  expect(box.text).toBe('a');
});

it('takes back a vetoed key at once', () => {
  const box = textBox(confirmSet(setUp().field, (next) => !next.includes('!')));
  box.type('a!b');
  expect(box.text).toBe('ab');
});

it('follows a plain binding, but for a trim', () => {
  const value$ = new BehaviorSubject('');
  const box = textBox(binding({ get: () => value$.value, value$, set: (it) => value$.next(it) }));
  box.type('a ');
  value$.next('a');
  expect(box.text).toBe('a ');
  value$.next('');
  expect(box.text).toBe('');
});

it('judges a part of an object by that part alone', () => {
  const { box, push, uploads } = setUp({
    x: { path: '', n: 0 },
    answer: ({ path }) => ({ x: { path: stripSlash(path).x, n: 1 } }),
    surface: { partOf: ({ path }) => path, read: (path) => valid({ path, n: 0 }) },
  });
  box.type('docs/');
  pause();
  push({ path: 'docs', n: 2 });
  expect(box.text).toBe('docs/');
  box.blur();
  pause();
  expect([box.text, uploads.length]).toEqual(['docs', 1]);
});

describe('an entry that is held back', () => {
  const atMost365 = {
    read: (text) => (Number(text) > 365 ? { is: 'invalid', message: 'Too many' } : valid(text)),
  };
  const onBlur = {
    read: (text, moment) => (moment === 'typing' ? { is: 'pending' } : valid(text)),
  };

  it('stays while invalid, until another device changes the field after blur', () => {
    const { box, push } = setUp({ surface: atMost365 });
    box.type('400');
    pause();
    push('7');
    box.blur();
    expect(box.text).toBe('400');
    push('8');
    expect(box.text).toBe('8');
  });

  it('outlasts the refusal of its own prefix', () => {
    const { box } = setUp({ surface: atMost365, answer: refuse });
    box.type('40');
    pause(110);
    box.type('0');
    box.blur();
    pause();
    expect(box.text).toBe('400');
  });

  it('withdraws its unsent prefix, and is known to the field', async () => {
    const { box, vm, field, uploads } = setUp({ surface: atMost365 });
    box.type('400');
    pause();
    expect([uploads, field.value, field.error]).toEqual([[], '', 'Too many']);
    expect(await vm.save()).toBe(false);
    box.type('⌫');
    pause();
    expect([uploads, field.error]).toEqual([['40'], null]);
  });

  it('withdraws no edit that was made before it', () => {
    const { box, field, uploads } = setUp({ surface: atMost365 });
    field.set('4');
    box.type('00');
    pause();
    expect(uploads).toEqual(['4']);
  });

  it('is taken in by save(), and the field is never saved in between', async () => {
    const { box, vm, field, uploads } = setUp({ surface: onBlur });
    const statuses = [];
    box.type('mine');
    field.status$.subscribe((status) => statuses.push(status));
    const result = vm.save();
    pause();
    expect([await result, uploads]).toEqual([true, ['mine']]);
    expect(statuses).toEqual(['unsaved', 'saving', 'saved']);
  });

  it('goes on blur if it was pending', () => {
    const { box, push, uploads } = setUp({ surface: onBlur });
    box.type('mine');
    push('theirs');
    pause();
    expect(uploads).toEqual([]);
    box.blur();
    pause();
    expect(uploads).toEqual(['mine']);
  });
});

it('neither writes nor sends once closed', () => {
  const { box, push, field } = setUp();
  box.editor.close();
  push('theirs');
  box.type('a');
  expect([box.text, field.value]).toEqual(['a', 'theirs']);
});

describe('save()', () => {
  function validating() {
    const check = { isDone: false };
    const read = (text) => (check.isDone ? valid(text) : { is: 'pending' });
    const world = setUp({ surface: { read } });
    world.box.type('a');
    return { ...world, check };
  }

  it('waits for an entry that is still pending, and saves it', async () => {
    const { vm, box, check, uploads } = validating();
    const results = [];
    void vm.save().then((result) => results.push(result));
    await jest.advanceTimersByTimeAsync(1000);
    expect(results).toEqual([]);
    check.isDone = true;
    box.editor.input();
    await jest.advanceTimersByTimeAsync(50);
    expect([results, uploads]).toEqual([[true], ['a']]);
  });

  it.each(['discard', 'clear', 'dispose'])('gives false if %s() ends that wait', async (end) => {
    const { vm } = validating();
    const result = vm.save();
    vm[end]();
    expect(await result).toBe(false);
  });

  it('gives false if the time is up first', async () => {
    const result = validating().vm.save({ timeoutMs: 10 });
    pause(10);
    expect(await result).toBe(false);
  });

  it('gives false while refused text stays under the caret', async () => {
    const { vm, box } = setUp({ answer: refuse });
    box.type('a');
    pause();
    expect([box.text, await vm.save()]).toEqual(['a', false]);
    box.blur();
    expect([box.text, await vm.save()]).toEqual(['', true]);
  });
});

it.each(['rooms.hall.name', 'rooms.attic.name'])(
  'withdraws the prefix that was typed into %s, inside an entry',
  (path) => {
    const { vm, uploads } = setUp({ initial: { x: '', rooms: {} }, shape: deep() });
    const rooms = { hall: { name: '', size: 3 } };
    vm.serverSync$.next({ rooms });
    const read = (text) => (text.endsWith('!') ? { is: 'invalid', message: 'No' } : valid(text));
    const box = textBox(vm.field(path), { read });
    box.text = '';
    box.type('ab!');
    pause();
    expect([box.text, vm.state.values.rooms, uploads]).toEqual(['ab!', rooms, []]);
  },
);

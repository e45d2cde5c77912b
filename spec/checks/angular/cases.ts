// What happens to one kind of control only, still through every binding.
import { expect } from '../../browser/support/test.js';
import { MAJOR } from './bundle.js';
import { KINDS, LINKS } from './kinds.js';

const ALL = 'ControlOrMeta+a';
const { text, number, date, rows } = KINDS;
const holding = (kind, stored) => ({ ...kind, values: [stored] });
const MANUAL = { upload: 'manual' };
const save = (user) => user.run('void (window.saving = vm.save())');

async function typeOver(user, kind, keys, options?) {
  await user.open(kind, options);
  await user.enter([ALL]);
  await user.type(keys);
}

/** Like an input mask that is added after the binding: it drops digits. */
function addMask(selector) {
  const input = document.querySelector('#x input');
  const mask = () => (input.value = input.value.replace(/\d/g, ''));
  document.querySelector(selector).addEventListener('input', mask);
}

export const CASES = {
  async 'an emptied number is not sent on the way to another'(user) {
    await user.open(number);
    await user.enter([ALL, 'Backspace']);
    await user.see({ shown: '', sent: [], status: 'unsaved' });
    expect(await user.page.evaluate('vm.save()')).toBe(false);
    await user.type('5');
    await user.see({ sent: [5], error: null });
  },

  async 'an emptied number is null where it may be, and a half-typed one is nothing'(user) {
    await typeOver(user, { ...number, initial: null }, '-');
    await user.see({ sent: [], status: 'unsaved' });
    await user.press('Backspace');
    await user.see({ sent: [null] });
    await user.accept();
    await user.type('-');
    await user.see({ sent: [null], status: 'unsaved' });
    await user.blur();
    await user.see({ shown: '?', status: 'failed' });
    await user.run('vm.discard()');
    await user.see({ shown: '', sent: [null], status: 'saved' });
  },

  async 'a comma in a number is a point, and other text is invalid'(user) {
    const decimal = { ...number, html: '<input inputmode="decimal" BIND />' };
    await typeOver(user, decimal, '2,5', MANUAL);
    await save(user);
    // From Angular 22, a signal form parses numbers itself, and knows no comma.
    const isParsed = user.binding === 'syncedForm' && MAJOR > 21;
    await user.see(isParsed ? { sent: [], status: 'failed' } : { sent: [2.5], status: 'saving' });
    for (const entry of ['1,000', '3 kg']) {
      await typeOver(user, decimal, entry, MANUAL);
      await user.blur();
      await save(user);
      await user.see({ shown: entry, sent: [], status: 'failed' });
      await user.run('vm.discard()');
      await user.see({ shown: '25', sent: [], status: 'saved', note: '' });
    }
  },

  async 'an entry that turns invalid takes back its prefix'(user) {
    await typeOver(user, { ...number, rule: 'max="365"' }, '400', MANUAL);
    await save(user);
    await user.see({ shown: '400', sent: [], status: 'failed' });
    await user.press('Backspace');
    await save(user);
    await user.see({ sent: [40], error: null });
  },

  async "the element's own type is a rule too"(user) {
    await typeOver(user, holding({ ...text, html: '<input type="email" BIND />' }, 'a@b'), 'c@');
    await user.see({ sent: [], status: 'failed' });
    await user.type('d');
    await user.see({ sent: ['c@d'] });
  },

  async 'a year is sent when it is whole'(user) {
    await user.open(date);
    await user.enter(['ArrowRight', 'ArrowRight']);
    await user.type('2041');
    await user.see({ sent: ['2041-01-02'] });
  },

  async 'a date that was emptied is text again'(user) {
    await user.open(date);
    await user.push(null);
    await user.focus();
    await user.type('03042041');
    await user.see({ sent: ['2041-03-04'] });
  },

  async 'text is not tidied under the caret, and catches up on blur'(user) {
    await typeOver(user, text, 'docs/', MANUAL);
    await save(user);
    await user.accept('docs');
    await user.push('docs');
    await user.type('intro/');
    await save(user);
    await user.accept('docs/intro');
    await user.see({ shown: 'docs/intro/' });
    await user.blur();
    await user.see({ shown: 'docs/intro', sent: ['docs/', 'docs/intro/'], status: 'saved' });
  },

  async "text follows each of another device's changes once it has followed one"(user) {
    await user.open(text);
    await user.enter(text.enter);
    await user.accept();
    for (const pushed of ['x', 'xy', 'xyz', 'ad']) {
      await user.push(pushed);
      await user.see({ shown: pushed });
    }
  },

  async 'without optimism, text stays as typed'(user) {
    await typeOver(user, text, 'abc', { optimistic: false });
    await user.accept();
    await user.blur();
    await user.see({ shown: 'abc', sent: ['a', 'abc'] });
    await user.refuse();
    await user.see({ shown: 'a' });
  },

  async 'a kept refusal stays through the next edit, and is mended by typing'(user) {
    await user.open(text, { onReject: 'keep' });
    await user.enter(text.enter);
    await user.refuse();
    await user.run(() => [...document.querySelectorAll('input')].at(-1).click());
    await user.accept();
    await user.see({ shown: 'adam', note: 'No' });
    await user.type('s');
    await user.see({ sent: ['adam', 'adams'], note: '' });
  },

  async 'a composition is neither replaced nor sent'(user) {
    await user.open(text);
    await user.enter(['End']);
    const browser = await user.page.context().newCDPSession(user.page);
    await browser.send('Input.imeSetComposition', {
      text: 'にほ',
      selectionStart: 2,
      selectionEnd: 2,
    });
    await user.push('grace');
    await user.see({ shown: 'adaにほ', sent: [], status: 'unsaved' });
    await browser.send('Input.insertText', { text: '日本' });
    await user.see({ sent: ['ada日本'] });
  },

  async 'a key that a mask drops is never sent'(user) {
    for (const selector of ['#x input', 'body']) {
      await user.open(text);
      await user.run(addMask, selector);
      await user.enter(['End', '1', 'm']);
      await user.accept();
      await user.type('2');
      await user.see({ shown: 'adam', sent: ['adam'], status: 'saved' });
    }
  },

  async 'what a mask makes of the text later is saved'(user) {
    await user.open(text, MANUAL);
    await user.enter(['End', 'm', '1']);
    await user.see({ shown: 'adam1' });
    await user.run(() => (document.querySelector('#x input').value = 'adam'));
    await user.blur();
    await save(user);
    await user.see({ shown: 'adam', sent: ['adam'] });
  },

  async 'a choice before the load joins those on the server'(user) {
    await user.open(KINDS['checkbox list'], { stored: undefined, isFlat: true });
    await user.enter(['Space']);
    await user.load(['tue']);
    await user.see({ shown: 'mon,tue', sent: [['tue', 'mon']] });
  },

  async 'the rows that the server adds, moves and removes are drawn'(user) {
    const third = { id: 3, url: 'c' };
    for (const track of ['row', '$index']) {
      await user.open({ ...rows, track });
      for (const list of [
        [third, ...LINKS],
        [LINKS[1], third, LINKS[0]],
        [third, LINKS[0]],
      ]) {
        await user.push(list);
        await user.see({ shown: list.map(({ url }) => url).join() });
      }
      await user.enter(rows.enter);
      await user.see({ sent: [[{ id: 3, url: 'cz' }, LINKS[0]]] });
    }
  },

  async 'a new row takes the id that the server gives it, under the caret'(user) {
    await user.open(holding(rows, []), MANUAL);
    await user.run(() => document.querySelector('#add').click());
    await user.focus();
    await user.type('docs/');
    await save(user);
    await user.accept([{ id: 7, url: 'docs' }]);
    await user.type('a');
    await save(user);
    await user.see({ sent: [[{ id: null, url: 'docs/' }], [{ id: 7, url: 'docs/a' }]] });
  },

  async 'the other rows follow a push while one is typed in'(user) {
    await user.open(rows);
    await user.enter(rows.enter);
    await user.accept();
    const theirs = { id: 2, url: 'theirs', pinned: true };
    await user.push([{ ...LINKS[0], url: 'AZ' }, theirs]);
    await user.see({ shown: 'az,theirs' });
    await user.type('y');
    await user.see({ sent: [rows.values[1], [{ ...LINKS[0], url: 'azy' }, theirs]] });
  },
};

export const ANGULAR_CASES = {
  async 'a date picker sends no half-typed date'(user) {
    await typeOver(user, KINDS['Material date picker'], '7/8/20');
    await user.see({ sent: [], status: 'unsaved' });
    await user.type('41');
    await user.see({ shown: '7/8/2041', sent: ['2041-07-08T00:00:00.000Z'] });
  },

  async 'an input that is read again before it shows a push uploads nothing'(user) {
    await user.open(holding(date, null));
    await user.run(() => {
      server.changes$.next({ x: '2030-01-02' });
      const event = new AnimationEvent('animationstart', { animationName: 'ng-valid' });
      document.querySelector('#x input').dispatchEvent(event);
    });
    await user.see({ shown: '2030-01-02', sent: [], status: 'saved' });
  },

  async 'a fraction needs no step'(user) {
    await typeOver(user, number, '2.5', MANUAL);
    await save(user);
    await user.see({ sent: [2.5] });
  },

  async 'save() takes text that waits for blur'(user) {
    await typeOver(user, { ...text, updateOn: 'blur' }, 'abc');
    await user.push('pushed');
    await user.see({ shown: 'abc', sent: [], status: 'unsaved' });
    await save(user);
    await user.accept();
    await user.see({ sent: ['abc'] });
    expect(await user.page.evaluate('saving')).toBe(true);
    await expect(user.page.locator('#x input')).toBeFocused();
  },

  async 'a number that was emptied gives way, also where it waits for blur'(user) {
    await user.open({ ...number, updateOn: 'blur' });
    await user.enter([ALL, 'Backspace']);
    await user.blur();
    await user.see({ shown: '25', sent: [], status: 'saved' });
  },
};

/** `bindForm` and `model()` know a row by its place alone. */
export const FORM_CASES = {
  async 'the caret stays with its row when the server puts another before it'(user) {
    await user.open(rows);
    await user.enter(rows.enter);
    await user.accept();
    const list = [{ id: 3, url: 'new' }, ...rows.values[1]];
    await user.push(list);
    await user.type('y');
    await user.see({
      shown: 'new,azy,b',
      sent: [rows.values[1], list.with(1, { ...LINKS[0], url: 'azy' })],
    });
  },
};

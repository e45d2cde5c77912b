// What happens to every kind of control. A situation is left out for a kind that it cannot meet.
import { expect } from '../../browser/support/test.js';
import { KINDS } from './kinds.js';

export function situationsOf(kind, binding) {
  const { values, looks = values.map(String), enter, isTyped, empty, emptied, invalid } = kind;
  const [stored, entered, pushed] = values;
  const [asStored, asEntered, asPushed] = looks;
  // `model()` has no control to put an error on, so Material has none to show.
  const showsErrors = binding !== 'model' || !kind.html?.includes('<mat-form-field>');

  async function edit(user, options?) {
    await user.open(kind, options);
    await user.enter(enter);
    await user.see({ shown: asEntered });
  }

  return {
    async load(user) {
      await user.open(kind, { stored: undefined });
      await user.load(stored);
      await user.see({ shown: asStored, sent: [], status: 'saved' });
    },

    async type(user) {
      await edit(user);
      await user.see({ shown: asEntered, sent: [entered], status: 'saving' });
      await user.accept();
      await user.blur();
      await user.see({ shown: asEntered, sent: [entered], status: 'saved' });
    },

    empty:
      empty &&
      (async (user) => {
        await user.open(kind);
        await user.enter(empty);
        await user.see({ sent: emptied, status: emptied.length ? 'saving' : 'unsaved' });
        if (emptied.length) return;
        await user.blur();
        await user.see({ shown: asStored, sent: [], status: 'saved' });
      }),

    invalid:
      invalid &&
      (async (user) => {
        await user.open({ ...kind, rule: invalid.rule });
        await user.enter(invalid.keys);
        await user.blur();
        await user.see({
          shown: invalid.look,
          sent: [],
          status: 'failed',
          error: expect.stringMatching(/^(Please|Value)/),
        });
        expect(await user.page.evaluate('vm.save()')).toBe(false);
        await user.run('vm.discard()');
        await user.see({ shown: asStored, sent: [], status: 'saved', error: null });
      }),

    'invalid, then pushed':
      invalid &&
      (async (user) => {
        await user.open({ ...kind, rule: invalid.rule });
        await user.enter(invalid.keys);
        await user.blur();
        await user.push(pushed);
        await user.see({ shown: asPushed, sent: [], status: 'saved' });
      }),

    async refused(user) {
      await edit(user);
      await user.refuse();
      await user.see({ shown: isTyped ? asEntered : asStored, status: 'failed', error: 'No' });
      if (showsErrors && kind.html) await user.see({ note: 'No' });
      await user.blur();
      await user.see({ shown: asStored, sent: [entered] });
      await user.run(() => [...document.querySelectorAll('input')].at(-1).click());
      await user.see({ isValid: binding === 'model' ? undefined : true });
    },

    async 'not kept'(user) {
      await edit(user);
      await user.accept(stored);
      await user.see({ shown: isTyped ? asEntered : asStored, status: 'failed' });
      await user.blur();
      await user.see({ shown: asStored, sent: [entered], status: 'failed' });
      await user.run(() => [...document.querySelectorAll('input')].at(-1).click());
      await user.see({ isValid: binding === 'model' ? undefined : true });
    },

    // A flag has no third value.
    'tidied by the server':
      asPushed !== asEntered &&
      (async (user) => {
        await edit(user);
        await user.accept(pushed);
        if (kind.html) await user.see({ shown: isTyped ? asEntered : asPushed });
        await user.blur();
        await user.see({ shown: asPushed, sent: [entered], status: 'saved' });
      }),

    async 'pushed without the caret'(user) {
      await user.open(kind);
      await user.push(pushed);
      await user.see({ shown: asPushed, sent: [], status: 'saved' });
    },

    async 'pushed with the caret'(user) {
      await user.open(kind);
      await user.focus();
      await user.push(pushed);
      await user.see({ shown: asPushed });
      await user.blur();
      await user.see({ shown: asPushed, sent: [], status: 'saved' });
    },

    async offline(user) {
      await user.open(kind);
      await user.run('server.online$.next(false)');
      await user.enter(enter);
      await user.blur();
      await user.push(pushed === entered ? stored : pushed);
      await user.see({ shown: asEntered, sent: [], status: 'unsaved' });
      await user.run('server.online$.next(true)');
      await user.load(stored);
      await user.see({ shown: asEntered, sent: [entered] });
    },

    async discard(user) {
      await edit(user, { upload: 'manual' });
      await user.see({ shown: asEntered, status: 'unsaved' });
      await user.run('vm.discard()');
      await user.see({ shown: asStored, sent: [], status: 'saved' });
    },
  };
}

/** Each of these loads the page anew, so several kinds of control share one field. */
const back = (names, asStored, asEntered) => async (user) => {
  const kind = { ...KINDS[names[0]], html: names.map((name) => KINDS[name].html).join('') };
  await user.open(kind);
  await user.enter(kind.enter);
  await user.accept();
  // Two elements on one reactive control follow each other only when it is set.
  await user.push(kind.values[0]);
  await user.push(kind.values[1]);
  await user.see({ shown: asEntered });
  await user.leaveAndReturn(kind);
  await user.focus();
  await user.blur();
  await user.see({ shown: asStored, sent: [], status: 'saved' });
};

export const BACK = {
  flags: back(['checkbox', 'toggle'], 'false,false', 'true,true'),
  texts: back(['radio', 'text', 'select of texts'], 'mon,mon,mon', 'tue,tue,tue'),
};

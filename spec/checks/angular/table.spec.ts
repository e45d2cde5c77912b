// One table through every binding: each kind of control in each situation. A difference between two
// bindings is a fault, or a limit that the manual states.
import { test } from '../../browser/support/test.js';
import { MAJOR } from './bundle.js';
import { ANGULAR_CASES, CASES, FORM_CASES } from './cases.js';
import { openStage } from './driver.js';
import { KINDS } from './kinds.js';
import { BACK, situationsOf } from './situations.js';

/** Angular checks each view twice in development, which hides some faults and shows others. */
const RUNS = {
  20: { development: ['connectForm', 'model'] },
  21: {
    development: ['bindForm', 'connectForm', 'syncedForm', 'model'],
    production: ['connectForm', 'syncedForm', 'model'],
  },
  22: { production: ['connectForm', 'syncedForm', 'model'] },
};

const casesOf = (binding) => ({
  ...CASES,
  ...(binding !== 'bindForm' && ANGULAR_CASES),
  ...(/connectForm|syncedForm/.test(binding) && FORM_CASES),
});

for (const [mode, bindings] of Object.entries(RUNS[MAJOR])) {
  test.describe(mode, () => {
    const userOf = openStage(mode);

    for (const binding of bindings) {
      const user = userOf(binding);
      const kinds = Object.entries(KINDS).filter(
        ([name]) => binding !== 'bindForm' || !name.startsWith('Material'),
      );

      /** The steps of one test, so that a case which fails costs no new page for the next. */
      async function playAll(cases) {
        for (const [name, play] of Object.entries(cases)) {
          if (play) await test.step(name, () => play(user));
        }
      }

      for (const [name, kind] of kinds) {
        test(`${binding}, ${name}`, () => playAll(situationsOf(kind, binding)));
      }
      test(`${binding}, the cases of one kind`, () => playAll(casesOf(binding)));

      test(`${binding}, Back`, () => playAll(BACK));
    }
  });
}

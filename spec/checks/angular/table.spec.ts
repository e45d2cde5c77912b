// One table through every binding: each kind of control in each situation. A difference between two
// bindings is a fault, or a limit that the manual states.
import { test } from '../../browser/support/test.js';
import { MAJOR } from './bundle.js';
import { ANGULAR_CASES, CASES, FORM_CASES } from './cases.js';
import { openStage } from './driver.js';
import { KINDS } from './kinds.js';
import { BACK, situationsOf } from './situations.js';

const FORMS = ['connectForm', 'syncedForm', 'model'];
const FEW = /^(text|rows|Material (input|slide toggle))$/;

/**
 * Angular checks each view twice in development, which hides some faults and shows others. Each mode
 * gets the whole table once. To keep this quick, the other runs take a few kinds and all the cases.
 */
const RUNS = {
  20: [{ mode: 'development', bindings: ['connectForm', 'model'], only: FEW }],
  21: [
    { mode: 'development', bindings: ['bindForm', ...FORMS] },
    { mode: 'production', bindings: ['connectForm'], only: FEW },
  ],
  22: [{ mode: 'production', bindings: FORMS }],
};

const casesOf = (binding) => ({
  ...CASES,
  ...(binding !== 'bindForm' && ANGULAR_CASES),
  ...(/connectForm|syncedForm/.test(binding) && FORM_CASES),
});

for (const { mode, bindings, only = /./ } of RUNS[MAJOR]) {
  test.describe(mode, () => {
    const userOf = openStage(mode);

    for (const binding of bindings) {
      const user = userOf(binding);
      const kinds = Object.entries(KINDS).filter(
        ([name]) => only.test(name) && (binding !== 'bindForm' || !name.startsWith('Material')),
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

// A test runner for Stryker. It loads the specs once, and gives each mutant the tests that cover it.

/** Beyond this, the mutated line is taken to be in an endless loop. */
const MOST_HITS_IN_A_TEST = 2_000_000;

function createRunner() {
  // Instrumented code reads the active mutant here, and notes here which test covers it.
  const shared = (globalThis.__stryker__ ??= {});
  let harness, tests;
  let kills = 0;

  async function run(test) {
    const start = performance.now();
    const [error] = await harness.runTest(test);
    test.ms = performance.now() - start;
    return error === undefined ? undefined : String(error).slice(0, 300);
  }

  return {
    capabilities: () => ({ reloadEnvironment: false }),
    async init() {
      harness = await import('./harness.mjs');
      tests = harness.loadTests().map((test) => ({ ...test, lastKill: 0, ms: 0 }));
    },

    async dryRun() {
      const results = [];
      for (const test of tests) {
        shared.currentTestId = test.id;
        const failureMessage = await run(test);
        const { id, name, ms } = test;
        results.push({ id, name, timeSpentMs: ms, status: failureMessage ? 1 : 0, failureMessage });
      }
      shared.currentTestId = undefined;
      return { status: 'complete', tests: results, mutantCoverage: shared.mutantCoverage };
    },

    async mutantRun({ activeMutant, testFilter }) {
      // Neighbouring mutants mostly die of the same test, so the latest killers go first.
      const covering = (testFilter?.map((id) => tests[id]) ?? [...tests]).sort(
        (a, b) => b.lastKill - a.lastKill || a.ms - b.ms,
      );
      for (const [index, test] of covering.entries()) {
        Object.assign(shared, {
          activeMutant: activeMutant.id,
          hitCount: 0,
          hitLimit: MOST_HITS_IN_A_TEST,
        });
        if (!(await run(test))) continue;
        // A test that an earlier mutant has left broken would otherwise kill all the rest.
        Object.assign(shared, { activeMutant: undefined, hitCount: undefined });
        if (await run(test)) throw new Error(`"${test.name}" now fails without a mutant`);
        test.lastKill = ++kills;
        return { status: 'killed', killedBy: [test.id], failureMessage: '', nrOfTests: index + 1 };
      }
      return { status: 'survived', nrOfTests: covering.length };
    },
  };
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'bundle', factory: createRunner }];

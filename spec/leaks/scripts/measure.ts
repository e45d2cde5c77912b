// Runs one workload under `node --expose-gc`, and prints what it left behind as JSON.
import { getEventListeners } from 'node:events';
import { cancellable, createModel, createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { BehaviorSubject, NEVER, Subject, of, throwError, timer } from 'rxjs';

const [workload, count, withStore] = process.argv.slice(2);

// Just enough of a page for the view-model to put its listeners on.
const page = { window: new EventTarget(), document: new EventTarget() };
const eventTypes = new Set();
for (const [name, target] of Object.entries(page)) {
  target.addEventListener = (type, ...rest) => {
    eventTypes.add(type);
    EventTarget.prototype.addEventListener.call(target, type, ...rest);
  };
  globalThis[name] = target;
}
Object.defineProperty(globalThis, 'navigator', { value: { onLine: true } });

// An abort makes an error, and its stack trace would take much of the time.
Error.stackTraceLimit = 0;

const items = new Map();
const store = {
  getItem: (key) => items.get(key),
  setItem: (key, text) => items.set(key, text),
  removeItem: (key) => items.delete(key),
};

// These outlive every view-model, so whatever stays subscribed to them stays in the heap.
const changes$ = new Subject();
const online$ = new BehaviorSubject(true);
let saves = 0;

function open(remote, options) {
  const vm = createViewModel({
    initial: { n: 0, other: 0 },
    remote: { changes$, ...remote, save: (upload) => (saves++, remote.save(upload)) },
    storage: withStore ? persist('doc', { store }) : undefined,
    ...options,
  });
  vm.state$.subscribe();
  vm.events$.subscribe();
  vm.field('n').value$.subscribe();
  return vm;
}

/** Leaves a load, a debounce, a retry and an effect for `dispose()` to end. */
function busy(n) {
  const remote = { load: () => NEVER, save: () => throwError(() => ({ status: 503 })) };
  const vm = open(remote, { debounceMs: 1000, online$: n % 2 ? online$ : undefined });
  vm.userIntent$.next({ n });
  vm.save();
  vm.userIntent$.next({ other: n });
  const effects = [cancellable('id', () => timer(1000)), () => changes$];
  const model = createModel({ initial: 0, transduce: (state) => ({ state, effects }) });
  model.send('go');
  return [vm, model];
}

/** Each gives the step to repeat, and what to do at the end. */
const workloads = {
  cycles: () => [(n) => busy(n).forEach((each) => each.dispose())],
  undisposed: () => [busy],
  edits() {
    let reply$;
    const vm = open({ load: () => of({}), save: () => (reply$ = new Subject()) });
    function step(n) {
      vm.userIntent$.next({ n });
      if (n % 1000 === 0) reply$.error({ status: 422 });
      else if (n % 10 === 0) reply$.complete();
      if (n % 100 === 1) changes$.next({ other: n });
    }
    return [step, () => (vm.dispose(), reply$.complete())];
  },
};

async function collect() {
  await new Promise((resolve) => setImmediate(resolve));
  gc();
  return process.memoryUsage().heapUsed;
}

/** One reading may count a page of 256 kB that is not swept yet. What leaks is in all of them. */
const heap = async () => Math.min(await collect(), await collect(), await collect());

/**
 * A WeakMap's table keeps the size of its fullest moment, and each abort puts a key into two of them.
 * Collecting after every batch makes that moment the same in the warm-up as in the run.
 */
async function repeat(step, times) {
  const batch = Number(count) / 20;
  for (let n = 1; n <= times; n++) {
    step(n);
    if (n % batch === 0) await collect();
  }
}

async function main() {
  const [step, end] = workloads[workload]();
  // The warm-up pays for compiled code and caches. V8 goes on optimising for 100,000 edits or so.
  await repeat(step, Math.max(Number(count) / 5, Math.min(Number(count), 2000)));
  const before = await heap();
  await repeat(step, Number(count));
  const grownBytes = (await heap()) - before;
  end?.();

  const listeners = Object.values(page).flatMap((target) =>
    [...eventTypes].flatMap((type) => getEventListeners(target, type)),
  );
  const report = {
    saves,
    grownBytes,
    timers: process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length,
    listeners: listeners.length,
    subscribed: changes$.observed || online$.observed,
  };
  // A leaked timer would keep the process alive, and the report says more than a time-out.
  process.stdout.write(JSON.stringify(report), () => process.exit());
}

main();

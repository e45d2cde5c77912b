// Never calls process.exit: it ends only if dispose() leaves nothing to wait for.
import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { NEVER, interval, map, timer } from 'rxjs';

const items = new Map();
const store = {
  getItem: async (key) => items.get(key),
  setItem: async (key, text) => items.set(key, text),
  removeItem: async (key) => items.delete(key),
};
const HOUR = 3_600_000;

const vm = createViewModel({
  initial: { on: false },
  storage: persist('doc', { store }),
  debounceMs: HOUR,
  timeoutMs: HOUR,
  remote: {
    load: () => NEVER,
    save: ({ changes }) => timer(5).pipe(map(() => console.log(JSON.stringify(changes)))),
    changes$: interval(1).pipe(map(() => ({}))),
  },
});

vm.serverSync$.subscribe(() => {
  vm.userIntent$.next({ on: true });
  vm.dispose();
});

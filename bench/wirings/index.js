/**
 * Every wiring exports `connect(options)`, and the same one is timed, weighed and put through the
 * scenarios.
 *
 * Options: `name`, `initial`, `api` (`load`, `loadSince`, `save`, `saveIf`, `onPush`) and `retryMs`;
 * optionally `store` (like `localStorage`), `debounceMs` and `onSaved`.
 *
 * It gives `edit(key, value)`, `watch(show)` and `refresh()`, and where the library has them
 * `watchField(key, show)`, `setOnline(isOnline)` and `stop()`.
 */
export const OURS = { title: 'intent-sync', file: 'intent-sync.js' };

export const PEERS = [
  { title: 'Legend-State `synced`', file: 'legend-synced.js' },
  { title: 'Legend-State `syncedCrud`', file: 'legend-crud.js' },
  { title: 'TanStack Query (cache)', file: 'tanstack-cache.js' },
  { title: 'TanStack Query (UI)', file: 'tanstack-ui.js' },
  { title: 'TanStack DB', file: 'tanstack-db.js' },
  { title: 'RxDB', file: 'rxdb.js' },
];

/** Not a library, so no target is set against it: it shows what the guarantees cost. */
const BASELINE = { title: 'Plain RxJS', file: 'rxjs.js' };

export const WIRINGS = [OURS, ...PEERS, BASELINE];

export const load = async ({ file }) => (await import(`./${file}`)).connect;

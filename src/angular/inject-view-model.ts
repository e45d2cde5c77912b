import {
  DestroyRef,
  Injector,
  NgZone,
  PLATFORM_ID,
  assertInInjectionContext,
  inject,
  signal,
  untracked,
} from '@angular/core';
import type { Fields } from '../shared/json.js';
import { createViewModel } from '../view-model/create-view-model.js';
import { modelSignal } from './model-signal.js';
import { awaitLoads, serverOptions } from './server.js';
import type { InjectViewModelOptions, SignalViewModel } from './types.js';
import { inSubscribersZone, runTurnsOutside } from './zone.js';

/** A template calls with the same key on every pass, and must get the same object. */
function perKey<T>(make: (key: string) => T): (key: string | number) => T {
  const made = new Map<string, T>();
  return (key) => {
    const name = String(key);
    const item = made.get(name) ?? make(name);
    made.set(name, item);
    return item;
  };
}

/** Makes an injected view-model for a server that holds one value, of the codec's type `W`. */
export function injectViewModel<V extends object, W>(
  options: InjectViewModelOptions<V, W> & { codec: object },
): SignalViewModel<V, W>;
/**
 * Makes a view-model that is disposed with the current component or service, and adds the signals
 * `view` and `model(key)`. On a server it only loads: no stream, no storage, no automatic upload.
 *
 * @throws Error outside an injection context, unless `options.injector` is given.
 * @throws TypeError if an option is not of the documented form.
 */
export function injectViewModel<V extends object, W = Partial<V>>(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- only this one has a default for W
  options: InjectViewModelOptions<V, W>,
): SignalViewModel<V, W>;
export function injectViewModel(options: InjectViewModelOptions<Fields, unknown>): unknown {
  if (!options.injector) assertInInjectionContext(injectViewModel);
  const injector = options.injector ?? inject(Injector);
  const zone = injector.get(NgZone, null);
  const onServer = injector.get(PLATFORM_ID, null) === 'server';

  const core = createViewModel({
    ...(onServer ? serverOptions(options) : options),
    autoStart: false,
  });
  runTurnsOutside(core, zone);
  injector.get(DestroyRef).onDestroy(() => core.dispose());

  // The first subscriber, so that every later one finds the signals current.
  const state = signal(core.state);
  core.state$.subscribe((next) => untracked(() => state.set(next)));
  if (onServer) awaitLoads(core, injector);
  if (options.autoStart !== false) core.start();

  const view = state.asReadonly();
  return {
    ...core,
    get state() {
      return core.state;
    },
    state$: inSubscribersZone(core.state$, zone),
    events$: inSubscribersZone(core.events$, zone),
    field: perKey((key) => {
      const field = core.field(key);
      return {
        get value() {
          return field.value;
        },
        get error() {
          return field.error;
        },
        set: (value: unknown) => field.set(value),
        discard: () => field.discard(),
        error$: inSubscribersZone(field.error$, zone),
        value$: inSubscribersZone(field.value$, zone),
        status$: inSubscribersZone(field.status$, zone),
        changes$: inSubscribersZone(field.changes$, zone),
      };
    }),
    view,
    model: perKey((key) => modelSignal(core.field(key), view, injector)),
  };
}

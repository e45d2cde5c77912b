import {
  ApplicationRef,
  DestroyRef,
  Injector,
  NgZone,
  PLATFORM_ID,
  afterNextRender,
  assertInInjectionContext,
  inject,
  runInInjectionContext,
} from '@angular/core';
import type { Observable } from 'rxjs';
import { warnOfOptions } from '../devtools/angular.js';
import { openViewModel } from '../view-model/create-view-model.js';
import type { Explained, Mistake, OnlyWith, Otherwise, Seeing } from '../view-model/overloads.js';
import type { Fields } from '../shared/json.js';
import type { DeepPartial, Options, Shape, ViewModelOptions } from '../view-model/types.js';
import { facade } from './facade.js';
import { createHandover } from './hydration.js';
import type { AnyViewModel } from './records.js';
import { awaitLoads, serverOptions } from './server.js';
import { signalsOf } from './signals-of.js';
import { createSuccession } from './succession.js';
import type { InjectViewModelOptions, NestedSignalViewModel, SignalViewModel } from './types.js';
import { inSubscribersZone, queueOutside } from './zone.js';

/** The options, or a function that gives them. */
type Given<V extends object, W, More> =
  (InjectViewModelOptions<V, W> & More) | (() => ViewModelOptions<V, W> & More);

/** Makes an injected view-model for a server that holds one value, of the codec's type `W`. */
export function injectViewModel<
  V extends object,
  W,
  K extends string = never,
  F = object,
  S = never,
>(
  options: Explained<Mistake<V, K, F, S>, Given<V, W, { codec: object } & Seeing<K, F, S>>>,
  ...none: OnlyWith<'codec', K>
): SignalViewModel<V, W>;
/** Makes an injected view-model for a nested document, each of whose leaves is a field. */
export function injectViewModel<
  V extends object,
  W = DeepPartial<V>,
  K extends string = never,
  F = object,
  S = never,
>(
  options: Explained<Mistake<V, K, F, S>, Given<V, W, { shape: Shape } & Seeing<K, F, S>>>,
  ...none: OnlyWith<'shape', K>
): NestedSignalViewModel<V, W>;
/**
 * Makes a view-model that is disposed with the current component or service, and adds signals to
 * it. On a server it only loads: no stream, no storage, no automatic upload.
 *
 * Given a function, it makes a new view-model whenever a signal that the function read changes, such
 * as a route's id. The last one is disposed, which sends its edits. The result, its signals and its
 * forms follow. The function is first called on first use or before the first render, so it may
 * read inputs.
 *
 * @throws Error outside an injection context, unless `options.injector` is given.
 * @throws TypeError if an option is not of the documented form.
 */
export function injectViewModel<
  V extends object,
  W = Partial<V>,
  K extends string = never,
  F = object,
  S = never,
>(
  options: Explained<Mistake<V, K, F, S>, Given<V, W, Seeing<K, F, S>>>,
  ...none: Otherwise<V, K, F, S>
): SignalViewModel<V, W>;
/** No call takes this one. It is last, so `Parameters` sees the options without their function. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only `Parameters` widens K
export function injectViewModel<V extends object, W = Partial<V>, K extends string = never>(
  options: InjectViewModelOptions<V, W>,
  ...none: string extends K ? [] : [never]
): SignalViewModel<V, W>;
export function injectViewModel(given: object): unknown {
  const source = given as InjectViewModelOptions<Fields, unknown> | (() => Options);
  const owner = typeof source === 'function' ? undefined : source.injector;
  if (!owner) assertInInjectionContext(injectViewModel);
  const injector = owner ?? inject(Injector);
  const zone = injector.get(NgZone, null);
  const onServer = injector.get(PLATFORM_ID, null) === 'server';
  const queue = queueOutside(zone);
  const handover = createHandover(injector);

  function create(options: Options): AnyViewModel {
    const unstarted = { ...(onServer ? serverOptions(options) : options), autoStart: false };
    const viewModel = openViewModel(unstarted, queue) as AnyViewModel;
    if (onServer) awaitLoads(viewModel, injector);
    handover[onServer ? 'record' : 'replay'](viewModel, options);
    return viewModel;
  }

  const succession = createSuccession(
    typeof source === 'function' ? () => runInInjectionContext(injector, source) : source,
    create,
    injector,
    queue,
  );
  // First, so that every later subscriber finds the signals current.
  const signals = signalsOf(succession, injector);
  if (typeof source !== 'function') succession.current();
  injector.get(DestroyRef).onDestroy(() => succession.dispose());

  const deliver = <T>(source$: Observable<T>) => inSubscribersZone(source$, zone, queue);
  const afterRender = (task: () => void): unknown =>
    injector.get(ApplicationRef, null) && afterNextRender(task, { injector });
  const injected = Object.assign(facade(succession, { deliver, afterRender }), signals);
  if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfOptions(injected, succession.opened$);
  return injected;
}

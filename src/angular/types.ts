import type { Injector, Signal, WritableSignal } from '@angular/core';
import type { ViewModel, ViewModelOptions, ViewState } from '../view-model/types.js';

/** The options of `injectViewModel`: those of `createViewModel`, and one more. */
export interface InjectViewModelOptions<V extends object, W = Partial<V>> extends ViewModelOptions<
  V,
  W
> {
  /** The owner of the view-model. Needed only outside an injection context. */
  injector?: Injector | undefined;
}

/** A view-model that can also be read and edited through signals. */
export interface SignalViewModel<V, W = Partial<V>> extends ViewModel<V, W> {
  /** The current state. */
  readonly view: Signal<ViewState<V>>;
  /**
   * One field. A write is a user intent; a change from anywhere else is only shown. The same key
   * gives the same signal, so a template may call this.
   */
  model<K extends keyof V>(key: K): WritableSignal<V[K]>;
}

import type { Injector, Signal, WritableSignal } from '@angular/core';
import type {
  DeepPartial,
  KeyPath,
  NestedState,
  NestedViewModel,
  Path,
  Summary,
  ValueAt,
  ViewModel,
  ViewModelOptions,
  ViewState,
} from '../view-model/types.js';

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
  /** All that a "Saved" line needs, as `summaryOf` gives it. */
  readonly summary: Signal<Summary>;
  /** `connection.ready`: the values are more than defaults, so a skeleton can go. */
  readonly ready: Signal<boolean>;
  /** `connection.live`: the values are known to be current. */
  readonly live: Signal<boolean>;
  /** Why one field was refused or is invalid. The same key gives the same signal. */
  error(key: keyof V): Signal<string | null>;
  /**
   * One field. A write is a user intent; a change from anywhere else is only shown. The same key
   * gives the same signal, so a template may call this.
   */
  model<K extends keyof V>(key: K): WritableSignal<V[K]>;
}

/** The signals that take paths, given `shape: deep()`. */
interface NestedSignals<V> {
  /** The current state. */
  readonly view: Signal<NestedState<V>>;
  /** Why a field was refused or is invalid. The same path gives the same signal. */
  error(path: Path<V> | KeyPath<V>): Signal<string | null>;
  /** A leaf, an entry, a group, a dictionary or a set. The same path gives the same signal. */
  model<const P extends Path<V> | KeyPath<V>>(path: P): WritableSignal<ValueAt<V, P>>;
}

/** An injected view-model with `shape: deep()`. */
export type NestedSignalViewModel<V, W = DeepPartial<V>> = NestedSignals<V> &
  NestedViewModel<V, W> &
  SignalViewModel<V>;

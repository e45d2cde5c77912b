import type { Observable } from 'rxjs';

/** Work outside the state machine. What it yields is sent to the model as events. */
export type Effect<E, Env = void> = (
  env: Env,
  signal: AbortSignal,
) => Observable<E> | PromiseLike<E>;

/** The options of `createModel`. */
export interface ModelOptions<S, E, Env = void> {
  /** The first state. */
  initial: S;
  /** What effects may use, such as an API client. */
  env?: Env;
  /** A pure function from a state and an event to the next state and its effects. */
  transduce(
    state: S,
    event: E,
  ): { state: NoInfer<S>; effects?: readonly Effect<NoInfer<E>, Env>[] };
}

/** A running state machine. */
export interface Model<S, E> {
  /** The current state. */
  readonly state: S;
  /** The current state on subscribing, then each different one. */
  readonly state$: Observable<S>;
  /** The state has changed when this returns; from inside a subscriber, the event waits its turn. */
  send(event: E): void;
  /** Aborts the effects and completes `state$`. Later sends are ignored. */
  dispose(): void;
}

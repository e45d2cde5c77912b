import { Subject, distinctUntilChanged, filter, merge, scan, share, takeWhile } from 'rxjs';
import { Inlet } from '../operators/inlet.js';
import { createQueue, inTurn, type Queue } from '../operators/queue.js';
import { debounce } from './effects/debounce.js';
import { loads, uploads } from './effects/requests.js';
import { surroundings } from './effects/surroundings.js';
import { rulesFrom } from './options.js';
import { facade } from './outputs/facade.js';
import type { Explained, Mistake, OnlyWith, Otherwise, Seeing } from './overloads.js';
import type { Event, Step } from './reduce/events.js';
import { reduce } from './reduce/reduce.js';
import { asksForWork, isFinished } from './reduce/select.js';
import { initialState } from './reduce/state.js';
import { connectStore, storeStep } from './store/store.js';
import type {
  DeepPartial,
  NestedViewModel,
  Options,
  Shape,
  ViewModel,
  ViewModelOptions,
} from './types.js';

/** The whole pipeline. An adapter may give it a queue that runs each turn in a context of its own. */
export function openViewModel(options: Options, queue: Queue): unknown {
  const rules = rulesFrom(options);
  const initial = initialState();
  const step$ = new Subject<Step>();

  // The ways in: the user, the server, and `feedback$` for replies, timers, the store and commands.
  const feedback$ = new Subject<Event>();
  const send = (event: Event): void => feedback$.next(event);
  const onError = (error: unknown): void => send({ tag: 'sourceFailed', error });
  const userIntent$ = new Inlet((patch: unknown): Event => ({ tag: 'intent', patch }), onError);
  const serverSync$ = new Inlet((wire: unknown): Event => ({ tag: 'sync', wire }), onError);

  // Every change is tagged with its source, waits its turn, and is reduced.
  const pipeline = merge(userIntent$.tagged$, serverSync$.tagged$, feedback$)
    .pipe(
      inTurn(queue),
      scan<Event, Step, Pick<Step, 'state'>>(
        ({ state }, event) => ({ event, before: state, state: reduce(state, event, rules) }),
        { state: initial },
      ),
      takeWhile(({ state }) => !isFinished(state), true),
    )
    .subscribe(step$);

  // Only intents go on to be uploaded. An intent is a duplicate if it changed nothing. Comparing
  // it with the last intent would be wrong: the server may have moved the field in between.
  const edit$ = step$.pipe(
    filter(({ event }) => event.tag === 'intent'),
    distinctUntilChanged((_, { before, state }) => before.document === state.document),
  );

  // Replies, timers and commands let earlier edits go on. A server's message has no way in.
  const resume$ = step$.pipe(filter(({ event }) => event.tag !== 'intent' && event.tag !== 'sync'));
  const work$ = merge(edit$, resume$).pipe(filter(asksForWork), share());

  // Within a step, in this order: show it, store it, act on it.
  const store = connectStore(options, rules, send, queue);
  const context = { options, rules, queue, store, send, userIntent$, serverSync$, dueAt: {} };
  const viewModel = facade(step$, initial, context);
  step$.subscribe({ next: (step) => storeStep(store, step), complete: () => store.port?.close() });
  pipeline.add(
    merge(
      surroundings(work$, context),
      loads(work$, context),
      debounce(edit$, context),
      uploads(work$, context),
    ).subscribe(send),
  );

  if (options.autoStart !== false) send({ tag: 'start' });
  return viewModel;
}

/**
 * Makes a view-model whose server holds one value, `W`, that the codec derives from the fields.
 * TypeScript infers from left to right, so write `codec` before any inline function that reads `W`.
 */
export function createViewModel<
  V extends object,
  W,
  K extends string = never,
  F = object,
  S = never,
>(
  options: Explained<
    Mistake<V, K, F, S>,
    ViewModelOptions<V, W> & { codec: object } & Seeing<K, F, S>
  >,
  ...none: OnlyWith<'codec', K>
): ViewModel<V, W>;
/** Makes a view-model for a nested document, each of whose leaves is a field. */
export function createViewModel<
  V extends object,
  W = DeepPartial<V>,
  K extends string = never,
  F = object,
  S = never,
>(
  options: Explained<
    Mistake<V, K, F, S>,
    ViewModelOptions<V, W> & { shape: Shape } & Seeing<K, F, S>
  >,
  ...none: OnlyWith<'shape', K>
): NestedViewModel<V, W>;
/**
 * Makes a view-model for one document. What goes into `userIntent$` is shown and uploaded; what
 * comes from `serverSync$`, the remote or the store is shown and never uploaded.
 *
 * @throws TypeError if an option is not of the documented form.
 */
export function createViewModel<
  V extends object,
  W = Partial<V>,
  K extends string = never,
  F = object,
  S = never,
>(
  options: Explained<Mistake<V, K, F, S>, ViewModelOptions<V, W> & Seeing<K, F, S>>,
  ...none: Otherwise<V, K, F, S>
): ViewModel<V, W>;
export function createViewModel(options: object): unknown {
  return openViewModel(options as Options, createQueue());
}

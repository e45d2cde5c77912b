import { Subject, distinctUntilChanged, filter, map, merge, scan, share, takeWhile } from 'rxjs';
import { Inlet } from '../operators/inlet.js';
import { createQueue, inTurn } from '../operators/queue.js';
import type { Event, Step } from './events.js';
import { facade } from './facade.js';
import { loads } from './loads.js';
import { publish } from './outputs.js';
import { reduce } from './reduce/reduce.js';
import { asksForWork, isFinished } from './reduce/select.js';
import { initialState } from './reduce/state.js';
import { rulesFrom, type Options } from './rules.js';
import { connectStore } from './store.js';
import { surroundings } from './surroundings.js';
import type { ViewModel, ViewModelOptions } from './types.js';
import { uploads } from './uploads.js';

/**
 * Makes a view-model whose server holds one value, `W`, that the codec derives from the fields.
 * TypeScript infers from left to right, so write `codec` before any inline function that reads `W`.
 */
export function createViewModel<V extends object, W>(
  options: ViewModelOptions<V, W> & { codec: object },
): ViewModel<V, W>;
/**
 * Makes a view-model for one document. What goes into `userIntent$` is shown and uploaded; what
 * comes from `serverSync$`, the remote or the store is shown and never uploaded.
 *
 * @throws TypeError if an option is not of the documented form.
 */
export function createViewModel<V extends object, W = Partial<V>>(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- they differ in the default of W
  options: ViewModelOptions<V, W>,
): ViewModel<V, W>;
export function createViewModel(options: Options): unknown {
  const rules = rulesFrom(options);
  const feedback$ = new Subject<Event>();
  const send = (event: Event): void => feedback$.next(event);
  const queue = createQueue();
  const context = { options, rules, queue, store: connectStore(options, send, queue) };
  const userIntent$ = new Inlet((error) => send({ tag: 'sourceFailed', error }));
  const serverSync$ = new Inlet((error) => send({ tag: 'sourceFailed', error }));
  const initial = initialState();

  // Every change is tagged with its source, waits its turn, and is reduced.
  const step$ = new Subject<Step>();
  const pipeline = merge(
    userIntent$.pipe(map((patch): Event => ({ tag: 'intent', patch }))),
    serverSync$.pipe(map((wire): Event => ({ tag: 'sync', wire }))),
    feedback$,
  )
    .pipe(
      inTurn(queue),
      scan<Event, Step, Pick<Step, 'state'>>(
        ({ state }, event) => ({ event, before: state, state: reduce(state, event, rules) }),
        { state: initial },
      ),
      takeWhile(({ state }) => !isFinished(state), true),
    )
    .subscribe(step$);

  // Only intents go on to be uploaded. Two are alike when the second changed nothing, not when
  // their values match: the server may have moved the field in between.
  const edit$ = step$.pipe(
    filter(({ event }) => event.tag === 'intent'),
    distinctUntilChanged((a, b) => a.state.lastEdit === b.state.lastEdit),
  );

  // Replies, timers and commands let earlier edits go on. A server's message has no way in.
  const resume$ = step$.pipe(filter(({ event }) => event.tag !== 'intent' && event.tag !== 'sync'));
  const work$ = merge(edit$, resume$).pipe(filter(asksForWork), share());

  // Within a step, in this order: show it, store it, act on it.
  const live$ = step$.pipe(takeWhile(({ state }) => !state.ending));
  const outputs = publish(live$, initial, userIntent$, context);
  step$.subscribe(context.store);
  pipeline.add(
    merge(
      surroundings(work$, serverSync$, context),
      loads(work$, context),
      uploads(edit$, work$, context),
    ).subscribe(send),
  );

  if (options.autoStart !== false) send({ tag: 'start' });
  return facade({ userIntent$, serverSync$, live$, send, outputs }, context);
}

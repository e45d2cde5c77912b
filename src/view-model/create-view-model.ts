import { Subject, distinctUntilChanged, filter, map, merge, scan, takeWhile } from 'rxjs';
import { Inlet } from '../operators/inlet.js';
import { createQueue, inTurn } from '../operators/queue.js';
import type { Event, Step } from './events.js';
import { facade } from './facade.js';
import { loads } from './loads.js';
import { publish } from './outputs.js';
import { reduce } from './reduce/reduce.js';
import { isFinished } from './reduce/select.js';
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
  options: ViewModelOptions<V, W>,
): ViewModel<V, W>;
export function createViewModel(options: Options): unknown {
  const rules = rulesFrom(options);
  const feedback$ = new Subject<Event>();
  const send = (event: Event): void => feedback$.next(event);
  const context = { options, rules, queue: createQueue(), store: connectStore(options, send) };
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
      inTurn(context.queue),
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

  // The order of subscription is the order within a step: show, listen, store, request.
  const live$ = step$.pipe(takeWhile(({ state }) => !state.ending));
  const outputs = publish(live$, initial, userIntent$, context);
  pipeline.add(surroundings(step$, serverSync$, context).subscribe(send));
  step$.subscribe(context.store);
  pipeline.add(merge(loads(step$, context), uploads(edit$, step$, context)).subscribe(send));

  if (options.autoStart !== false) send({ tag: 'start' });
  return facade({ userIntent$, serverSync$, live$, send, outputs }, context);
}

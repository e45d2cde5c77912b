import {
  filter,
  ignoreElements,
  map,
  merge,
  mergeMap,
  of,
  takeUntil,
  endWith,
  type Subscription,
} from 'rxjs';
import { controlNamesOf } from '../editing/control-names.js';
import type { Host } from '../view-model/ports.js';
import { isPublic } from '../view-model/reduce/events.js';
import type { ViewModel } from '../view-model/types.js';
import { describeStep } from './events.js';
import { portOf } from './port.js';
import { throughRedux } from './redux.js';
import { controlWarnings } from './warnings/controls.js';
import { optionWarnings } from './warnings/options.js';
import { requestWarnings } from './warnings/requests.js';
import { lineOf, warner } from './warnings/warn.js';

/** The options of `inspect`. */
interface InspectOptions {
  /** Starts each line, and names the view-model in the Redux DevTools. */
  name?: string | undefined;
  /** Default: the global one. */
  console?: { log(line: string): void; warn(line: string): void } | undefined;
}

/**
 * Logs a line for each event, sends it to the Redux DevTools if they are there, and warns of a
 * wiring that is probably wrong. It changes no state and no request.
 *
 * @returns A subscription, which also ends once the view-model is disposed and its last save is over.
 * @throws TypeError if `viewModel` is none, or `options.console` lacks `log` or `warn`.
 */
export function inspect<V, W>(
  viewModel: ViewModel<V, W>,
  options: InspectOptions = {},
): Subscription {
  const port = portOf(viewModel, 'inspect');
  const { name = 'intent-sync', console: output = console } = options;
  if (typeof output.log !== 'function' || typeof output.warn !== 'function') {
    throw new TypeError('inspect: console must have log and warn');
  }
  const warn = warner(viewModel, output, name);

  function reportsOf(host: Host) {
    const event$ = host.step$.pipe(filter(({ event }) => isPublic(event)));
    const name$ = controlNamesOf(viewModel).pipe(
      takeUntil(host.step$.pipe(ignoreElements(), endWith(true))),
    );
    const line$ = throughRedux(event$, host, name).pipe(
      map((step) => describeStep(step, host.rules)),
    );
    const warning$ = merge(
      optionWarnings(host),
      controlWarnings(name$, host),
      requestWarnings(host),
    );
    return merge(
      line$.pipe(map((text) => ({ text, isWarning: false }))),
      warning$.pipe(map((text) => ({ text, isWarning: true }))),
    );
  }

  // Merged, not switched: when Angular's options change, the last view-model may still be saving.
  return port
    .follow((host) => of(host))
    .pipe(mergeMap(reportsOf))
    .subscribe(({ text, isWarning }) => (isWarning ? warn(text) : output.log(lineOf(name, text))));
}

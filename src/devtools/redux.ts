import { finalize, tap, type Observable } from 'rxjs';
import type { Fields } from '../shared/json.js';
import { createView, viewStateOf } from '../view-model/outputs/view.js';
import type { Host, Step } from '../view-model/ports.js';
import type { State } from '../view-model/reduce/state.js';
import { namesIn, outcomeOf } from './events.js';
import { withoutHeader } from './text.js';

/** What the extension's `connect` returns, as far as it is used here. */
interface Connection {
  init(state: unknown): void;
  send(action: { type: string }, state: unknown): void;
  /** Ends this connection. The extension's own `disconnect` would end those of the whole page. */
  unsubscribe?(): void;
}

interface Extension {
  connect(config: { name: string; features: Fields }): Connection;
}

/** The monitor offers only what is listed. Time travel is left out: a request cannot be unsent. */
const FEATURES = { pause: true, export: true };

/** `ViewState`. The extension would serialise an error's cause, and with it the request's headers. */
function snapshot(state: State, { rules }: Host): object {
  const view = viewStateOf(createView(state, rules));
  if (!view.error) return view;
  const { kind, message, fields } = view.error;
  return { ...view, error: { kind, message: withoutHeader(message), fields } };
}

function actionOf(step: Step, { rules }: Host): { type: string } {
  const { tag, patch, wire, changes }: Fields & { tag: string } = { ...step.event };
  const details = { fields: namesIn(step, rules), outcome: outcomeOf(step, rules) };
  return { type: tag, ...details, patch, wire, changes } as { type: string };
}

/** Shows the steps that pass in the Redux DevTools, if the extension is there. */
export function throughRedux(step$: Observable<Step>, host: Host, name: string): Observable<Step> {
  const page = (typeof window === 'undefined' ? globalThis : window) as {
    __REDUX_DEVTOOLS_EXTENSION__?: Extension;
  };
  const connection = page.__REDUX_DEVTOOLS_EXTENSION__?.connect({ name, features: FEATURES });
  if (!connection) return step$;
  connection.init(snapshot(host.state(), host));
  return step$.pipe(
    tap((step) => connection.send(actionOf(step, host), snapshot(step.state, host))),
    finalize(() => connection.unsubscribe?.()),
  );
}

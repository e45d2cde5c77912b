import { viewModelPortOf, type Host, type Port } from '../view-model/ports.js';

/** @throws TypeError for anything but a view-model, a test double included. */
export function portOf(viewModel: unknown, caller: string): Port<Host> {
  const port = viewModelPortOf(Object(viewModel) as object);
  if (port) return port;
  throw new TypeError(
    `${caller}: the first argument must come from createViewModel() or injectViewModel()`,
  );
}

import { ReplaySubject, type Subject } from 'rxjs';
import { viewModelPortOf } from '../view-model/ports.js';

/** Where a form tells the name of each control that it binds. `inspect` may come to listen later. */
export function controlNamesOf(viewModel: object): Subject<string> {
  const port: object & { controlNames$?: Subject<string> } = viewModelPortOf(viewModel) ?? {};
  return (port.controlNames$ ??= new ReplaySubject(1000));
}

// The warnings that Angular's development mode gives unasked. Each call is behind `ngDevMode`, so a
// production build drops this file.
import type { FormGroup } from '@angular/forms';
import {
  EMPTY,
  type Subscription,
  distinct,
  mergeMap,
  of,
  startWith,
  tap,
  type Observable,
} from 'rxjs';
import { controlNamesOf } from '../editing/control-names.js';
import { isRecord } from '../shared/json.js';
import { viewModelPortOf } from '../view-model/ports.js';
import { controlWarnings } from './warnings/controls.js';
import { optionWarnings } from './warnings/options.js';
import { warner } from './warnings/warn.js';

/** `opened$` has each view-model that `injected` stands for. Listening to it opens none. */
export function warnOfOptions(injected: object, opened$: Observable<object>): void {
  opened$
    .pipe(mergeMap((opened) => viewModelPortOf(opened)?.follow((host) => of(host)) ?? EMPTY))
    .subscribe((host) => optionWarnings(host).forEach(warner(injected)));
}

interface Parent {
  readonly controls?: object;
}

/** Without `deep`, a group of controls stands for one field. A `FormArray` always does. */
function namesIn({ controls }: Parent, isNested: boolean, prefix = ''): string[] {
  return Object.entries(controls ?? {}).flatMap(([key, control]: [string, Parent]) =>
    isNested && isRecord(control.controls)
      ? namesIn(control, isNested, `${prefix}${key}.`)
      : prefix + key,
  );
}

/** Watches `group` for as long as `connection` lasts. */
export function warnOfControls(
  group: FormGroup,
  viewModel: object,
  connection: Subscription,
): void {
  const warning$ = viewModelPortOf(viewModel)?.follow((host) => {
    const name$ = group.statusChanges.pipe(
      startWith(undefined),
      mergeMap(() => namesIn(group, host.rules.shape.isNested)),
      distinct(),
      tap((name) => controlNamesOf(viewModel).next(name)),
    );
    return controlWarnings(name$, host);
  });
  connection.add(warning$?.subscribe(warner(viewModel)));
}

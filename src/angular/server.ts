import { PendingTasks, type Injector } from '@angular/core';
import { EMPTY, Observable, distinctUntilChanged, endWith, filter, map, switchMap } from 'rxjs';
import type { Fields } from '../shared/json.js';
import type { Options, ViewModel } from '../view-model/types.js';

/** A render lasts for one load, and has no user whose edits could be uploaded. */
export function serverOptions(options: Options): Options {
  const { remote } = options;
  const unstored = { ...options, storage: undefined };
  if (!remote) return unstored;
  return {
    ...unstored,
    remote: {
      sends: remote.sends,
      save: (upload) => remote.save(upload),
      ...(remote.load && { load: remote.load.bind(remote) }),
    },
    upload: 'manual',
    retry: false,
  };
}

/** Holds the render back until the server's values are in it, or the load has failed. */
export function awaitLoads(viewModel: ViewModel<Fields, unknown>, injector: Injector): void {
  const tasks = injector.get(PendingTasks);
  const task$ = new Observable(() => tasks.add());
  viewModel.state$
    .pipe(
      map(({ loading }) => loading),
      endWith(false),
      distinctUntilChanged(),
      switchMap((loading) => (loading ? task$ : EMPTY)),
    )
    .subscribe();

  // The browser loads again, with the user's cookies and a base URL. Until then there is no news.
  viewModel.events$
    .pipe(filter(({ tag }) => tag === 'loadFailed'))
    .subscribe(() => viewModel.dismissError());
}

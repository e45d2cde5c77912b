import { createViewModel } from 'intent-sync';
import { bindForm } from 'intent-sync/dom';
import { httpRemote } from 'intent-sync/http';
import { concatMap, fromEvent, map, merge, of } from 'rxjs';
import { NO_FAULTS } from '../demo/switches.js';
import { find } from '../shared/find.js';
import { flipDigest, flipPush } from './other-device.js';

/** The switches live on the server, so they are a view-model too. */
export function showFaults(card: HTMLElement): void {
  const faults = createViewModel({
    initial: NO_FAULTS,
    remote: httpRemote('/demo/faults'),
    // A switch moves once it is in force.
    optimistic: false,
    // Or the offline switch could not be turned off again.
    online$: of(true),
  });
  bindForm(find('form', HTMLFormElement, card), faults);

  // The server drops the connections; this is the browser's half of losing the network.
  faults.field('offline').changes$.subscribe(({ value }) => {
    window.dispatchEvent(new Event(value ? 'offline' : 'online'));
  });

  const press = (selector: string, action: () => Promise<void>) =>
    fromEvent(find(selector, HTMLElement, card), 'click').pipe(map(() => action));

  merge(press('#flip-push', flipPush), press('#flip-digest', flipDigest))
    .pipe(
      concatMap((action) =>
        action().then(
          () => '',
          (error: unknown) => `The other device failed. ${String(error)}`,
        ),
      ),
    )
    .subscribe((problem) => {
      find('[role="alert"]', HTMLElement, card).textContent = problem;
    });
}

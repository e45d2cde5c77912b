import { summaryOf, type Field, type Summary, type ViewModel } from 'intent-sync';
import { combineLatest, fromEvent } from 'rxjs';
import { find } from '../shared/find.js';

const WORDS: Record<Summary['status'], string> = {
  failed: 'Not saved',
  offline: 'Waiting to retry',
  loading: 'Loading',
  saving: 'Saving',
  unsaved: 'Unsaved',
  saved: 'Saved',
};

/** A live region is read out whenever it is written to, even with the same text. */
function write(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Fills a card's badge, its notice when something is wrong, and its skeleton until it is ready. */
export function showStatus<V, W>(card: HTMLElement, viewModel: ViewModel<V, W>): void {
  const part = (selector: string) => find(selector, HTMLElement, card);
  const [badge, notice, button] = [part('.badge'), part('.notice'), part('.notice button')];

  combineLatest([summaryOf(viewModel), viewModel.connection$, viewModel.state$]).subscribe(
    ([{ status, message }, { ready, live }, { error }]) => {
      card.ariaBusy = String(!ready);
      for (const rows of card.querySelectorAll<HTMLElement>('.rows')) rows.inert = !ready;

      // `saved` is about this user's edits. Whether another device's would arrive is `live`.
      write(badge, { ...WORDS, saved: live ? 'In sync' : 'Local copy' }[status]);
      badge.dataset.state = notice.dataset.state = status;
      badge.toggleAttribute('data-live', live);

      const isOffline = status === 'offline';
      const problem = message ?? (isOffline ? 'The server cannot be reached.' : error?.message);
      write(part('.notice p'), problem ?? '');
      // Focus on a button that is hidden would fall back to the top of the page.
      if (!isOffline && !error && button.matches(':focus')) part('footer').focus();
      button.hidden = !isOffline && !error;
      button.textContent = isOffline ? 'Retry now' : 'Dismiss';
    },
  );

  fromEvent(button, 'click').subscribe(() => {
    if (notice.dataset.state !== 'offline') viewModel.dismissError();
    else if (viewModel.state.unsaved.length) void viewModel.save();
    else viewModel.refresh();
  });
}

export function showFieldStatus(badge: HTMLElement, field: Pick<Field<unknown>, 'status$'>): void {
  field.status$.subscribe((status) => {
    write(badge, WORDS[status]);
    badge.dataset.state = status;
    if (status !== 'saved') badge.toggleAttribute('data-touched', true);
  });
}

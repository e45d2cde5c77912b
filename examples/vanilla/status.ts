import type { Connection, Field, ViewModel, ViewState } from 'intent-sync';
import { combineLatest, fromEvent } from 'rxjs';
import { find } from '../shared/find.js';

type State = Pick<ViewState<object>, 'status' | 'error'>;

const WORDS = {
  starting: 'Loading',
  local: 'Local copy',
  idle: 'In sync',
  unsaved: 'Unsaved',
  saving: 'Saving',
  offline: 'Waiting to retry',
  error: 'Not saved',
  saved: 'Saved',
  failed: 'Not saved',
};

function show(badge: HTMLElement, status: keyof typeof WORDS): void {
  if (badge.dataset.state === status) return;
  badge.dataset.state = status;
  badge.textContent = WORDS[status];
}

/** `idle` says only that no edit waits. Whether another device's would arrive is `live`. */
function badgeOf({ status }: State, { ready, live }: Connection): keyof typeof WORDS {
  if (!ready) return 'starting';
  return status === 'idle' && !live ? 'local' : status;
}

interface Notice {
  readonly text: string;
  readonly action: 'Retry now' | 'Dismiss';
}

function noticeOf({ status, error }: State, { failure }: Connection): Notice | undefined {
  if (error?.kind === 'storage') return { text: error.message, action: 'Dismiss' };
  // `failure` lasts through a retry, so the button does not vanish under the pointer.
  if (status === 'offline' || (status === 'saving' && failure !== undefined)) {
    return { text: 'Your edit is safe in this browser.', action: 'Retry now' };
  }
  if (error?.kind === 'unreachable') {
    return { text: 'The server cannot be reached.', action: 'Retry now' };
  }
  return error ? { text: error.message, action: 'Dismiss' } : undefined;
}

/** Fills a card's badge, its notice when something is wrong, and its skeleton until it is ready. */
export function showStatus<V, W>(card: HTMLElement, viewModel: ViewModel<V, W>): void {
  const part = (selector: string) => find(selector, HTMLElement, card);
  const [box, text, button] = [part('.notice'), part('.notice p'), part('.notice button')];
  let notice: Notice | undefined;

  combineLatest([viewModel.state$, viewModel.connection$]).subscribe(([state, connection]) => {
    card.ariaBusy = String(!connection.ready);
    for (const rows of card.querySelectorAll<HTMLElement>('.rows')) rows.inert = !connection.ready;
    show(part('header .badge'), badgeOf(state, connection));

    notice = noticeOf(state, connection);
    // Focus on a button that is hidden would fall back to the top of the page.
    if (!notice && button.matches(':focus')) part('footer').focus();
    box.dataset.state = notice?.action === 'Retry now' ? 'offline' : 'error';
    if (text.textContent !== (notice?.text ?? '')) text.textContent = notice?.text ?? '';
    button.textContent = notice?.action ?? '';
    button.hidden = !notice;
  });

  fromEvent(button, 'click').subscribe(() => {
    if (notice?.action === 'Dismiss') viewModel.dismissError();
    else if (viewModel.state.unsaved.length) void viewModel.save();
    else viewModel.refresh();
  });
}

export function showFieldStatus(badge: HTMLElement, field: Pick<Field<unknown>, 'status$'>): void {
  field.status$.subscribe((status) => show(badge, status));
}

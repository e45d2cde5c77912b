import type { Field, ViewModel, ViewState } from 'intent-sync';
import { combineLatest, filter, fromEvent, map, startWith, take } from 'rxjs';
import { find } from '../shared/find.js';

const WORDS = {
  starting: 'Starting',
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

function noticeOf({ status, error }: Pick<ViewState<object>, 'status' | 'error'>): string {
  if (error?.kind === 'storage') return error.message;
  if (status === 'offline') return 'Your edit is safe in this browser.';
  if (error?.kind === 'unreachable') return 'The server cannot be reached.';
  if (status === 'error' && error?.kind === 'rejected')
    return `Refused and undone. ${error.message}`;
  return error?.message ?? '';
}

/** Fills a card's badge, and its notice when something is wrong. */
export function showStatus<V, W>(card: HTMLElement, viewModel: ViewModel<V, W>): void {
  const part = (selector: string) => find(selector, HTMLElement, card);
  const isLoaded$ = viewModel.events$.pipe(
    filter(({ tag }) => tag === 'loaded'),
    take(1),
    map(() => true),
    startWith(false),
  );

  combineLatest([viewModel.state$, isLoaded$]).subscribe(([state, isLoaded]) => {
    const { status, error } = state;
    const isLocal = status === 'idle' && (!isLoaded || error?.kind === 'unreachable');
    const notice = noticeOf(state);
    show(part('header .badge'), isLocal ? 'local' : status);
    part('.notice').hidden = !notice;
    part('.notice').dataset.state = status === 'offline' ? status : 'error';
    if (part('.notice p').textContent !== notice) part('.notice p').textContent = notice;
    part('.retry').hidden = status !== 'offline';
    part('.dismiss').hidden = status === 'offline';
  });

  fromEvent(part('.retry'), 'click').subscribe(() => void viewModel.save());
  fromEvent(part('.dismiss'), 'click').subscribe(() => viewModel.dismissError());
}

export function showFieldStatus(badge: HTMLElement, field: Pick<Field<unknown>, 'status$'>): void {
  field.status$.subscribe((status) => show(badge, status));
}

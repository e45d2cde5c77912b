import { EMPTY, exhaustMap, filter, finalize, fromEvent, ignoreElements, merge } from 'rxjs';
import { take, takeUntil, takeWhile, tap, timer, type Observable } from 'rxjs';

type Toggle = HTMLElement & { readonly checked: boolean; readonly busy: boolean };

/** Draws the thumb between 0 (off) and 1 (on), or with `undefined` gives it back to the style. */
type PlaceThumb = (position: number | undefined) => void;

/** How long after a finger is lifted the browser may still send a click for it. */
const CLICK_DELAY_MS = 400;

/** How far the thumb moves from off to on, in pixels to the right. 0 unless `press` is on a track. */
function travelOf(press: PointerEvent, host: Toggle): number {
  const track = host.shadowRoot?.querySelector('[part~=thumb]')?.closest('[part~=track]');
  if (!track || !press.composedPath().includes(track)) return 0;
  const { width, height } = track.getBoundingClientRect();
  return Math.max(width - height, 0) * (getComputedStyle(track).direction === 'rtl' ? -1 : 1);
}

/** The browser may end a drag with a click, which would flip the toggle a second time. */
function swallowClick(page: Document): void {
  fromEvent(page, 'click', { capture: true })
    .pipe(
      filter(({ isTrusted }) => isTrusted),
      take(1),
      takeUntil(
        merge(
          timer(CLICK_DELAY_MS),
          fromEvent(page, 'pointerdown', { capture: true }),
          fromEvent(page, 'keydown', { capture: true }),
        ),
      ),
    )
    .subscribe((click) => {
      click.preventDefault();
      click.stopImmediatePropagation();
    });
}

/** Follows one press until the pointer is lifted, or the browser takes it over to scroll. */
function follow(press: PointerEvent, host: Toggle, place: PlaceThumb): Observable<unknown> {
  const travel = travelOf(press, host);
  if (!travel) return EMPTY;
  const page = host.ownerDocument;
  const on = (type: string): Observable<PointerEvent> =>
    fromEvent<PointerEvent>(page, type, { capture: true }).pipe(
      filter(({ pointerId }) => pointerId === press.pointerId),
    );
  const start = Number(host.checked);
  // Until the pointer has moved half the thumb's way, the press is still a click by an unsteady hand.
  let isDrag = false;

  // The browser would carry off a picture on the thumb, and cancel the pointer.
  const keepPicture$ = fromEvent(host, 'dragstart').pipe(
    tap((event) => event.preventDefault()),
    ignoreElements(),
  );

  return merge(on('pointermove'), on('pointerup'), keepPicture$).pipe(
    // A release that was missed, as under a context menu, shows as a move with no button down.
    takeWhile(({ type, buttons }) => type === 'pointerup' || buttons > 0),
    takeWhile(({ type }) => type !== 'pointerup', true),
    takeUntil(on('pointercancel')),
    tap(({ type, clientX }) => {
      const moved = (clientX - press.clientX) / travel;
      const position = Math.min(Math.max(start + moved, 0), 1);
      isDrag ||= Math.abs(moved) > 0.5;
      place(position);
      if (type !== 'pointerup' || !isDrag) return;
      swallowClick(page);
      if (position > 0.5 !== host.checked) host.click();
    }),
    finalize(() => place(undefined)),
  );
}

/** While subscribed, the thumb can be dragged. Dropping it on the other side clicks the toggle. */
export const drags = (host: Toggle, place: PlaceThumb): Observable<never> =>
  fromEvent<PointerEvent>(host, 'pointerdown').pipe(
    filter(({ button }) => button === 0 && !host.busy && !host.matches(':disabled')),
    exhaustMap((press) => follow(press, host, place)),
    ignoreElements(),
  );

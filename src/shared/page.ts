import { EMPTY, fromEvent, map, merge, type Observable } from 'rxjs';

/** False on a server, in a worker and in React Native. */
export const inPage = (): boolean =>
  typeof document !== 'undefined' && typeof window !== 'undefined';

export const windowEvent = <K extends keyof WindowEventMap>(
  type: K,
): Observable<WindowEventMap[K]> => (inPage() ? fromEvent<WindowEventMap[K]>(window, type) : EMPTY);

export const documentEvent = (type: string): Observable<Event> =>
  inPage() ? fromEvent(document, type) : EMPTY;

export const isHidden = (): boolean => inPage() && document.visibilityState === 'hidden';

/** False when the page is hidden or left, true when it shows again. */
export const visibility = (): Observable<boolean> =>
  merge(
    documentEvent('visibilitychange').pipe(map(() => !isHidden())),
    windowEvent('pagehide').pipe(map(() => false)),
  );

/** The browser's online flag, now and on each change. */
export const connectivity = (): Observable<boolean> =>
  inPage()
    ? merge(
        [navigator.onLine],
        merge(windowEvent('online'), windowEvent('offline')).pipe(map((e) => e.type === 'online')),
      )
    : EMPTY;

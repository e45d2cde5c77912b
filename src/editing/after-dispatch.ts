/**
 * Calls `action` once, when the last listener has seen `event`. Until then, any of them can cancel a
 * click or change what was typed. Call this in the capture phase, at the element `from` or above it.
 */
export function afterDispatch(event: Event, action: () => void, from = event.currentTarget): void {
  const whole = event.composedPath();
  const start = whole.indexOf(from as EventTarget);
  const path = whole.slice(start, event.bubbles ? undefined : start + 1);

  function finish(): void {
    clearTimeout(timer);
    for (const target of path) target.removeEventListener(event.type, finishIfLast);
    action();
  }

  function finishIfLast(seen: Event): void {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else tells of stopPropagation()
    if (seen === event && (event.cancelBubble || event.currentTarget === path.at(-1))) finish();
  }

  // Listeners that are added now run after all of the page's own.
  for (const target of path) target.addEventListener(event.type, finishIfLast);
  // After stopImmediatePropagation(), none of them runs.
  const timer = setTimeout(finish);
}

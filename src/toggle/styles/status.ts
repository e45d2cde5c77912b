/**
 * The mark on the drawing's corner: a ring for `unsaved`, a spinner for `saving` and `busy`, and "!"
 * for a failure. The spinner waits 200 ms, so a quick save shows none. The ring names the same
 * animation, so a spinner that follows it has already waited and does not blink.
 */
export const STATUS_CSS = `
[part~=status] {
  display: none;
  place-items: center;
  position: absolute;
  inset-block-start: calc(50% - var(--_height) / 2 - .35em);
  inset-inline-start: calc(var(--_badge-at, 100%) - .65em);
  inline-size: 1em;
  block-size: 1em;
  border-radius: 50%;
  background: var(--_tint);
  color: Canvas;
  box-shadow: 0 0 0 .1em Canvas;
  forced-color-adjust: none;
}
:is(.unsaved, .saving, .busy, .failed, ._invalid) [part~=status] { display: grid; }
.saving:not(.busy) [part~=status] { animation: appear 150ms 200ms backwards; }
.unsaved:not(.busy) [part~=status] { animation: appear 0s; }
.unsaved:not(.busy) [part~=status]::before {
  content: '';
  position: absolute;
  inset: 17%;
  border-radius: 50%;
  background: Canvas;
}
:is(.saving, .busy) [part~=status]::before {
  content: '';
  position: absolute;
  inset: 20%;
  border: .135em solid var(--_thumb);
  border-inline-end-color: transparent;
  border-radius: 50%;
  animation: spin 800ms linear infinite;
}
:is(.failed, ._invalid .saved):not(.busy) [part~=status] { background: var(--_error); }
:is(.failed, ._invalid .saved):not(.busy) [part~=status]::before { content: '!'; font: 800 .75em / 1 system-ui, sans-serif; }
@keyframes appear { from { opacity: 0; } }
@keyframes spin { to { rotate: 1turn; } }`;

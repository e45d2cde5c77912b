// The page that `browser.js` times: one text input over a stored document of 1,000 leaves.
import { createViewModel, deep } from 'intent-sync';
import { bind } from 'intent-sync/dom';
import { persist } from 'intent-sync/storage';

const numbered = (count, name, valueOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [name + i, valueOf()]));
const documentOf = (text) => numbered(40, 'group', () => numbered(25, 'field', () => text));

const input = document.querySelector('input');
const settings = createViewModel({
  initial: documentOf(''),
  shape: deep(),
  debounceMs: 400,
  remote: { load: async () => documentOf('loaded'), save: async () => undefined },
  storage: persist('settings'),
});
bind(input, settings.field('group0.field0'));

window.firstValue = { text: input.value, ms: performance.now() - window.scriptStart };
window.keystrokes = [];
input.addEventListener('keydown', ({ timeStamp }) => {
  const keystroke = {};
  // This listener comes after the one of `bind`, so the edit is shown and stored by then.
  const handled = () => (keystroke.handled = performance.now() - timeStamp);
  input.addEventListener('input', handled, { once: true });
  // A task that is queued in a frame's callback runs when that frame has been painted.
  requestAnimationFrame(() =>
    setTimeout(() =>
      window.keystrokes.push({ ...keystroke, painted: performance.now() - timeStamp }),
    ),
  );
});

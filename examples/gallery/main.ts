import { createViewModel, summaryOf } from 'intent-sync';
import { inspect } from 'intent-sync/devtools';
import { bindForm } from 'intent-sync/dom';
import { defineToggle, defineToggleStyle } from 'intent-sync/toggle';
import { map, timer } from 'rxjs';
import { find } from '../shared/find.js';
import { rocker } from './rocker.js';
import { showStates } from './states.js';

defineToggleStyle('rocker', rocker);
defineToggle();
showStates(find('#states', HTMLTableElement));

// The knobs: a form bound to a view-model that has no server.
const appearance = createViewModel({
  initial: {
    dark: matchMedia('(prefers-color-scheme: dark)').matches,
    rtl: false,
    spring: false,
    tint: 'violet',
    size: 28,
  },
});
bindForm(find('#knobs', HTMLFormElement), appearance);
inspect(appearance, { name: 'appearance' });
appearance.state$.subscribe(({ values: { dark, rtl, spring, tint, size } }) => {
  const page = document.documentElement;
  page.dir = rtl ? 'rtl' : 'ltr';
  page.classList.toggle('spring', spring);
  page.dataset.tint = tint;
  page.style.colorScheme = dark ? 'dark' : 'light';
  page.style.setProperty('--toggle-height', `${size / 16}rem`);
});

// Two toggles under the control of their fields.
const REFUSAL = 'Refused, so the toggle went back.';
const settings = createViewModel<Record<string, boolean>>({
  initial: { accepted: false, refused: false },
  remote: {
    save: ({ changes }) =>
      timer(1000).pipe(
        map(() => {
          if (changes.refused) throw Object.assign(new Error(REFUSAL), { status: 422 });
        }),
      ),
  },
});
for (const toggle of find('#bound', HTMLElement).querySelectorAll('intent-toggle')) {
  toggle.binding = settings.field(toggle.name);
}
inspect(settings, { name: 'settings' });
summaryOf(settings).subscribe(({ status, message }) => {
  find('#outcome', HTMLElement).textContent = message ?? `Status: ${status}`;
});

// A plain form, with no view-model.
const terms = find('#terms', HTMLFormElement);
terms.addEventListener('submit', (event) => {
  event.preventDefault();
  const data = Object.fromEntries(new FormData(terms));
  find('output', HTMLOutputElement, terms).value = JSON.stringify(data);
});

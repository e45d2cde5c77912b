// The page of the table: it shows one kind of control, as the field `x`, through one binding, with a
// server that the test answers by hand. Beside it stands a checkbox for the field `other`.
import { deep } from 'intent-sync';
import { BehaviorSubject, Subject } from 'rxjs';

function manualServer() {
  const server = { uploads: [], load$: new Subject(), changes$: new Subject() };
  server.online$ = new BehaviorSubject(true);
  server.remote = {
    changes$: server.changes$,
    // With pushes arriving, a group that goes whole needs no load of its own first.
    connected$: new BehaviorSubject(true),
    load: () => server.load$,
    save({ changes }) {
      server.uploads.push(JSON.parse(JSON.stringify(changes)));
      return (server.reply$ = new Subject());
    },
  };
  return server;
}

const all = (selector) => [...document.querySelectorAll(`#x ${selector}`)];

/** What the user sees in the control, as one text. */
function shown() {
  const chosen = all('mat-select, [role=option][aria-selected=true]');
  if (chosen.length) return chosen.map((it) => it.textContent.trim()).join();
  return all(':is(input, select, [role=switch]):not(mat-list-option *)')
    .flatMap((it) => {
      if (it.role === 'switch') return it.ariaChecked;
      if (it.multiple) return [...it.selectedOptions].map(({ text }) => text);
      if (it.localName === 'select') return it.selectedOptions[0]?.text ?? '';
      if (!/radio|checkbox/.test(it.type)) return it.validity.badInput ? '?' : it.value;
      return it.id ? (it.checked ? it.id : []) : String(it.checked);
    })
    .join();
}

let screen;

/** `bindings` has a function for each name, which draws the controls and connects them. */
export function serveBindings(bindings) {
  Object.assign(window, {
    async mount(binding, kind, { stored, isFlat, ...options }) {
      screen?.close();
      document.body.innerHTML = '<app-root></app-root><a href="/away">Away</a>';
      const server = (window.server = manualServer());
      const shape = isFlat ? undefined : deep();
      const { remote, online$ } = server;
      const initial = { x: kind.initial, other: false };
      screen = await bindings[binding](kind, { initial, shape, remote, online$, ...options });
      window.vm = screen.vm;
      await screen.rendered();
      if (stored !== undefined) server.load$.next({ x: stored, other: false });
      await screen.rendered();
    },

    async look() {
      // Twice, because `ngModel` writes to its element a microtask after a render.
      await screen.rendered();
      await screen.rendered();
      const field = screen.vm.field('x');
      let status;
      field.status$.subscribe((it) => (status = it)).unsubscribe();
      return {
        shown: shown(),
        sent: window.server.uploads.filter((it) => 'x' in it).map(({ x }) => x),
        status,
        error: field.error,
        isValid: screen.isValid(),
        note: document.querySelector('#x :is(mat-error, output)')?.textContent.trim() ?? '',
      };
    },
  });
}

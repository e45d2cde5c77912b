import { binding } from 'intent-sync';
import { bind } from 'intent-sync/dom';
import { distinctUntilChanged, fromEvent, map } from 'rxjs';
import { find } from '../shared/find.js';
import { BOTH_OFF } from './api.js';
import type { Presenter, Screen } from './screen.js';

const valuesOf = (screen: Screen) => (screen.phase === 'start' ? BOTH_OFF : screen.values);

/** Draws a presenter into `card`. It cannot tell the state machine from the view-model. */
export function showScreen(card: HTMLElement, presenter: Presenter): void {
  const root = find('.screen', HTMLElement, card);
  root.append(find('#screen', HTMLTemplateElement).content.cloneNode(true));
  const part = (name: string) => find(`.${name}`, HTMLElement, root);
  const form = find('fieldset', HTMLFieldSetElement, root);

  fromEvent(part('start'), 'click').subscribe(() => presenter.start());
  fromEvent(part('update'), 'click').subscribe(() => presenter.update());
  fromEvent(part('dismiss'), 'click').subscribe(() => presenter.dismissAlert());

  for (const key of ['first', 'second'] as const) {
    const isOn = binding({
      get: () => valuesOf(presenter.screen)[key],
      value$: presenter.screen$.pipe(
        map((screen) => valuesOf(screen)[key]),
        distinctUntilChanged(),
      ),
      set: (value) => presenter.toggle(key, value),
    });
    bind(part(key), isOn);
  }

  // A control that is hidden or disabled drops the focus, so each phase says where it goes next.
  const focusIn = { start: 'start', idle: 'update', loading: 'progress', error: 'dismiss' };

  presenter.screen$
    .pipe(distinctUntilChanged((a, b) => a.phase === b.phase))
    .subscribe((screen) => {
      const { phase } = screen;
      const hadFocus = root.contains(document.activeElement);
      root.dataset.phase = phase;
      form.hidden = phase === 'start';
      form.disabled = phase !== 'idle';
      part('empty').hidden = phase !== 'start';
      part('progress').hidden = phase !== 'loading';
      part('alert').hidden = phase !== 'error';
      part('message').textContent = phase === 'error' ? screen.message : '';
      if (hadFocus) part(focusIn[phase]).focus();
    });
}

import { binding } from 'intent-sync';
import { bind } from 'intent-sync/dom';
import { defineToggle } from 'intent-sync/toggle';
import { fromEvent, type BehaviorSubject } from 'rxjs';
import { find } from '../shared/find.js';
import { mockApi, type Api } from './api.js';
import { echoingPipeline } from './echoing-pipeline.js';
import { showScreen } from './screen-view.js';
import { machinePresenter } from './state-machine.js';
import { viewModelPresenter } from './view-model.js';

const word = (isOn: boolean) => (isOn ? 'on' : 'off');

/** A mock API that lists its requests in `card`, and fails while the card's box is ticked. */
function apiOf(card: HTMLElement): Api {
  const api = mockApi(() => card.querySelector('.fail:checked') !== null);
  return {
    update(values) {
      const item = document.createElement('li');
      item.textContent = `${word(values.first)}, ${word(values.second)}`;
      find('.uploads', HTMLElement, card).append(item);
      return api.update(values);
    },
  };
}

const bindingOf = (value$: BehaviorSubject<boolean>) =>
  binding({ get: () => value$.value, value$, set: (isOn) => value$.next(isOn) });

function showPipeline(card: HTMLElement): void {
  const { first$, second$, receive } = echoingPipeline(apiOf(card));
  const uploads = find('.uploads', HTMLElement, card);
  bind(find('.first', HTMLElement, card), bindingOf(first$));
  bind(find('.second', HTMLElement, card), bindingOf(second$));

  fromEvent(find('.receive', HTMLElement, card), 'click').subscribe(() => {
    const before = uploads.children.length;
    receive({ first: !first$.value, second: !second$.value });
    for (const item of [...uploads.children].slice(before)) {
      item.classList.add('echo');
      item.prepend('echo: ');
    }
  });
}

defineToggle();
showPipeline(find('#pipeline', HTMLElement));

const machine = find('#machine', HTMLElement);
showScreen(machine, machinePresenter(apiOf(machine)));

const viewModel = find('#view-model', HTMLElement);
showScreen(viewModel, viewModelPresenter(apiOf(viewModel)));

import { bind, bindForm } from 'intent-sync/dom';
import { defineToggle } from 'intent-sync/toggle';
import { merge } from 'rxjs';
import { find } from '../shared/find.js';
import { showFaults } from './fault-panel.js';
import { showMarbles } from './marble-diagram.js';
import { marksOf } from './marks.js';
import { showFieldStatus, showStatus } from './status.js';
import { channelOf, notifications, settings } from './view-models.js';

const element = (selector: string) => find(selector, HTMLElement);

defineToggle();

// One control at a time, or a whole form by the names of its controls.
bind(element('#email'), notifications.field('email'));
bind(element('#push'), notifications.field('push'));
bindForm(find('#settings form', HTMLFormElement), settings);

notifications.state$.subscribe(({ values }) => {
  element('#channel').textContent = channelOf(values);
});
settings.field('volume').value$.subscribe((volume) => {
  element('#volume-value').textContent = String(volume);
});

showStatus(element('#notifications'), notifications);
showStatus(element('#settings'), settings);
for (const key of ['displayName', 'volume', 'autoplay'] as const) {
  showFieldStatus(element(`[data-field="${key}"]`), settings.field(key));
}

showMarbles(
  element('#marbles'),
  merge(marksOf('notifications', notifications), marksOf('settings', settings)),
);
showFaults(element('#faults'));

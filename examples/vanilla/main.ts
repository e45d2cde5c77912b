import { inspect } from 'intent-sync/devtools';
import { bind, bindForm, warnOnLeave } from 'intent-sync/dom';
import { defineToggle } from 'intent-sync/toggle';
import { merge } from 'rxjs';
import { find } from '../shared/find.js';
import { showExplanation } from './explanation.js';
import { showFaults } from './fault-panel.js';
import { showMarbles } from './marble-diagram.js';
import { marksOf } from './marks.js';
import { showFieldStatus, showStatus } from './status.js';
import { channelOf, notifications, preferences } from './view-models.js';

const element = (selector: string) => find(selector, HTMLElement);

defineToggle();

// Each event goes to the browser's console, and to the Redux DevTools if they are installed.
inspect(notifications, { name: 'notifications' });
inspect(preferences, { name: 'preferences' });

// One control at a time, or a whole form by the names of its controls.
bind(element('#email'), notifications.field('email'));
bind(element('#push'), notifications.field('push'));
bindForm(find('#preferences form', HTMLFormElement), preferences);
warnOnLeave(notifications);
warnOnLeave(preferences);

notifications.state$.subscribe(({ values }) => {
  element('#channel').textContent = channelOf(values);
});
preferences.events$.subscribe((event) => {
  if (event.tag === 'upload') element('#upload').textContent = JSON.stringify(event.changes);
});

showStatus(element('#notifications'), notifications);
showStatus(element('#preferences'), preferences);
for (const path of ['profile.name', 'profile.bio'] as const) {
  showFieldStatus(element(`[data-field="${path}"]`), preferences.field(path));
}

showExplanation(element('[data-of="notifications"]'), notifications);
showExplanation(element('[data-of="preferences"]'), preferences);
showMarbles(
  element('#marbles'),
  merge(marksOf('notifications', notifications), marksOf('preferences', preferences)),
);
showFaults(element('#faults'));

// Only compiled: what JSX has to accept of the toggle, and what it has to refuse.
import type { IntentToggle } from 'intent-sync/toggle';
import { createRef } from 'react';
import { settings } from './view-model';

export const accepted = (
  <intent-toggle
    key="email"
    ref={createRef<IntentToggle>()}
    binding={settings.field('email')}
    className="row"
    label-position="start"
    hide-label
    disabled={false}
    onChange={(event) => event.currentTarget.checked}
    onbeforechange={(event) => event.detail.checked}
  >
    Email
  </intent-toggle>
);

export const refused = [
  // @ts-expect-error -- a field of text
  <intent-toggle binding={settings.field('name')} />,
  // @ts-expect-error -- no such position
  <intent-toggle label-position="top" />,
];

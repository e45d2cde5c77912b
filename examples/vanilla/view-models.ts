import { createViewModel, deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';

export type Channel = 'none' | 'email' | 'push' | 'all';

export function channelOf({ email, push }: { email: boolean; push: boolean }): Channel {
  if (email) return push ? 'all' : 'email';
  return push ? 'push' : 'none';
}

/** Two toggles on the screen, and one value derived from them on the server. */
export const notifications = createViewModel({
  initial: { email: false, push: false },
  codec: {
    encode: (values): { channel: Channel; revision?: number } => ({ channel: channelOf(values) }),
    decode: ({ channel }) => ({
      email: channel === 'email' || channel === 'all',
      push: channel === 'push' || channel === 'all',
    }),
  },
  remote: httpRemote('/api/notifications', { events: '/api/notifications/events' }),
  revision: (wire) => wire.revision,
  storage: persist('notifications'),
});

/** A nested document, in which each leaf is edited, saved and refused on its own. */
export const preferences = createViewModel({
  initial: {
    profile: { name: '', bio: '' },
    notify: { email: { mentions: true, digest: false } },
    revision: 0,
  },
  shape: deep(),
  fields: { profile: { debounceMs: 400, onReject: 'keep' }, revision: { readOnly: true } },
  maxWaitMs: 3000,
  validate: ({ profile }) =>
    /https?:/i.test(profile.bio) ? { 'profile.bio': 'A bio cannot hold a link.' } : {},
  remote: httpRemote('/api/preferences', {
    format: 'merge-patch',
    events: '/api/preferences/events',
  }),
  revision: (wire) => wire.revision,
  storage: persist('preferences'),
});

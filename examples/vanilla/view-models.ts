import { createViewModel } from 'intent-sync';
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

/** An ordinary document. The debounce turns a typed word or a dragged slider into one request. */
export const settings = createViewModel({
  initial: { displayName: '', volume: 50, autoplay: false, revision: 0 },
  remote: httpRemote('/api/settings', { events: '/api/settings/events' }),
  revision: (wire) => wire.revision,
  storage: persist('settings'),
  debounceMs: 400,
});

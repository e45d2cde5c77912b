import type { Channel } from './view-models.js';

const WITH_PUSH_FLIPPED = { none: 'push', push: 'none', email: 'all', all: 'email' } as const;

/** Without the cookie the server takes this for another visitor, whose network is fine. */
async function request<T>(url: string, method = 'GET', body?: object): Promise<T> {
  const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
  const response = await fetch(url, {
    method,
    credentials: 'omit',
    ...(body && { headers: { 'Content-Type': type }, body: JSON.stringify(body) }),
  });
  if (!response.ok) throw new Error(`${method} ${url} answered ${response.status}`);
  return response.json() as Promise<T>;
}

export async function flipPush(): Promise<void> {
  const { channel } = await request<{ channel: Channel }>('/api/notifications');
  await request('/api/notifications', 'PUT', { channel: WITH_PUSH_FLIPPED[channel] });
}

export async function flipDigest(): Promise<void> {
  const { notify } = await request<{ notify: { email: { digest: boolean } } }>('/api/preferences');
  const patch = { notify: { email: { digest: !notify.email.digest } } };
  await request('/api/preferences', 'PATCH', patch);
}

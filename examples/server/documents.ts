import { isDeepStrictEqual } from 'node:util';

export type Fields = Record<string, unknown>;

/** Says what is wrong with a value, or nothing if it is fine. */
type Rule = (value: unknown) => string | undefined;

export interface Definition {
  readonly defaults: Fields;
  /** By dotted path. */
  readonly rules: Record<string, Rule>;
}

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const rule =
  (isFine: (value: unknown) => boolean, complaint: string): Rule =>
  (value) =>
    isFine(value) ? undefined : complaint;

const isText = (value: unknown): value is string => typeof value === 'string';

const text = (longest: number): Rule =>
  rule(
    (value) => isText(value) && Array.from(value).length <= longest,
    `must be text of at most ${longest} characters`,
  );

const flag = rule((value) => typeof value === 'boolean', 'must be true or false');
const group = rule(isObject, 'must be an object');

const CHANNELS: unknown[] = ['none', 'email', 'push', 'all'];

/** Each is served at `/api/<name>` and kept in `<name>.json`. */
export const definitions: Record<string, Definition> = {
  settings: {
    defaults: { displayName: '', volume: 50, autoplay: false },
    rules: {
      displayName: text(40),
      volume: rule(
        (value) =>
          typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 100,
        'must be a whole number from 0 to 100',
      ),
      autoplay: flag,
    },
  },
  notifications: {
    defaults: { channel: 'none' },
    rules: {
      channel: rule((value) => CHANNELS.includes(value), `must be one of ${CHANNELS.join(', ')}`),
    },
  },
  preferences: {
    defaults: {
      profile: { name: '', bio: '' },
      notify: {
        email: { mentions: true, digest: false },
        push: { mentions: true, digest: false },
      },
      muted: [],
      shortcuts: {},
    },
    rules: {
      profile: group,
      'profile.name': text(40),
      'profile.bio': text(160),
      notify: group,
      'notify.email': group,
      'notify.email.mentions': flag,
      'notify.email.digest': flag,
      'notify.push': group,
      'notify.push.mentions': flag,
      'notify.push.digest': flag,
      muted: rule(
        (value) => Array.isArray(value) && value.every(isText),
        'must be a list of texts',
      ),
      shortcuts: rule(
        (value) => isObject(value) && Object.values(value).every(isText),
        'must be an object of texts',
      ),
    },
  },
};

const valueAt = (document: Fields, path: string): unknown =>
  path
    .split('.')
    .reduce<unknown>((value, key) => (isObject(value) ? value[key] : undefined), document);

/**
 * The complaints about what `next` changes, by path. A field with no rule passes, as a newer client
 * may have added it. So does a missing one, for which clients show their default.
 */
export function validate(
  { rules }: Definition,
  next: Fields,
  current: Fields,
): Record<string, string[]> {
  const errors: Record<string, string[]> = {};
  for (const [path, check] of Object.entries(rules)) {
    const value = valueAt(next, path);
    if (value === undefined || isDeepStrictEqual(value, valueAt(current, path))) continue;
    const complaint = check(value);
    if (complaint) errors[path] = [complaint];
  }
  return errors;
}

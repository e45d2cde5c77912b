export type Fields = Record<string, unknown>;

/** Says what is wrong with a value, or nothing if it is fine. */
type Rule = (value: unknown) => string | undefined;

export interface Definition {
  readonly defaults: Fields;
  readonly rules: Record<string, Rule>;
}

const CHANNELS: unknown[] = ['none', 'email', 'push', 'all'];

/** Each is served at `/api/<name>` and kept in `<name>.json`. */
export const definitions: Record<string, Definition> = {
  settings: {
    defaults: { displayName: '', volume: 50, autoplay: false },
    rules: {
      displayName: (value) =>
        typeof value === 'string' && Array.from(value).length <= 40
          ? undefined
          : 'must be text of at most 40 characters',
      volume: (value) =>
        typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 100
          ? undefined
          : 'must be a whole number from 0 to 100',
      autoplay: (value) => (typeof value === 'boolean' ? undefined : 'must be true or false'),
    },
  },
  notifications: {
    defaults: { channel: 'none' },
    rules: {
      channel: (value) =>
        CHANNELS.includes(value) ? undefined : `must be one of ${CHANNELS.join(', ')}`,
    },
  },
};

/** The complaints by field. A field with no rule passes: a newer client may have added it. */
export function validate({ rules }: Definition, fields: Fields): Record<string, string[]> {
  const errors: Record<string, string[]> = {};
  for (const [name, rule] of Object.entries(rules)) {
    const complaint = Object.hasOwn(fields, name) ? rule(fields[name]) : undefined;
    if (complaint) errors[name] = [complaint];
  }
  return errors;
}

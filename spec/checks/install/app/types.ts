// Compiled below the README's first example, whose names it uses. Types that had decayed to `any`
// would compile too, so the lines that must fail matter most.
/* eslint-disable @typescript-eslint/no-unused-expressions */

// An app that emits declarations has to be able to name what it exports.
export const viewModel = settings;
export const field = settings.field('notify.email.digest');
export const remote = httpRemote('/api/settings');
export const storage = persist('settings');

settings.state.values.notify.email.digest satisfies boolean;
document.createElement('intent-toggle').checked satisfies boolean;

// @ts-expect-error The field is a boolean.
settings.userIntent$.next({ notify: { email: { digest: 'yes' } } });
// @ts-expect-error There is no such field.
settings.field('missing');
// @ts-expect-error Only persist() makes a storage.
createViewModel({ initial: {}, storage: {} });
// @ts-expect-error There is nothing in it to read.
storage.open;

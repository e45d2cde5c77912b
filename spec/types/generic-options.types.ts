// Helpers of an app that pass options on, and know them only as type parameters.
import { createViewModel, deep, type ViewModelOptions } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';

const initial = { profile: { name: '' } };
type Options = ViewModelOptions<typeof initial>;

export const withWords = <R extends 'keep' | 'revert', U extends 'auto' | 'manual'>(
  onReject: R,
  upload: U,
) => [
  createViewModel({ initial, onReject, upload }),
  createViewModel({ initial, shape: deep(), onReject }).field('profile.name'),
  createViewModel({ initial, fields: { profile: { onReject } } }),
  injectViewModel({ initial, upload }),
  injectViewModel(() => ({ initial, shape: deep(), onReject })).field('profile.name'),
];

export const withFields = <F extends NonNullable<Options['fields']>>(fields: F) =>
  createViewModel({ initial, fields });

export const withOptions = <O extends Options>(options: O) => createViewModel(options);

export const fromParameters: [
  Parameters<typeof createViewModel>[0]['debounceMs'],
  Parameters<typeof injectViewModel>[0]['injector'],
] = [400, undefined];

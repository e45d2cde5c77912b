import { createViewModel, deep } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';
import { explain, inspect } from 'intent-sync/devtools';
import type { Subscription } from 'rxjs';
import { compiles, typeOf } from './expect-type';

const initial = { profile: { name: '' }, keys: {} as Record<string, string> };

compiles('explain takes a field of any kind of view-model', () => {
  typeOf(explain(createViewModel({ initial }), 'profile')).is<string>(true);
  const nested = injectViewModel({ initial, shape: deep() });
  explain(nested, 'profile.name');
  explain(nested, ['keys', 'a.example']);
  // @ts-expect-error -- no such leaf
  explain(nested, 'profile.nmae');
});

compiles('inspect takes the global console, or two functions', () => {
  const viewModel = createViewModel({ initial });
  typeOf(inspect(viewModel, { console })).is<Subscription>(true);
  inspect(viewModel, { name: 'a', console: { log() {}, warn: (...parts: unknown[]) => parts } });
});

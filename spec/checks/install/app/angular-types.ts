// A library of components emits declarations, so it has to be able to name these members' types.
import { deep } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';
import { syncedForm } from 'intent-sync/angular/signals';

export class Page {
  settings = injectViewModel(() => ({ initial: { profile: { name: '' } }, shape: deep() }));
  name = this.settings.model('profile.name');
  form = syncedForm(this.settings);
}

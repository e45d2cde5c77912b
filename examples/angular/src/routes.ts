import type { CanDeactivateFn, Routes } from '@angular/router';
import { SettingsPage } from './settings-page';

const saveFirst: CanDeactivateFn<SettingsPage> = async ({ settings }) =>
  (await settings.save({ timeoutMs: 2000 })) || confirm('Some changes are not saved. Leave?');

export const routes: Routes = [
  { path: 'projects/:id/settings', component: SettingsPage, canDeactivate: [saveFirst] },
  { path: '**', redirectTo: 'projects/apollo/settings' },
];

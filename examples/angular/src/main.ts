import { provideHttpClient } from '@angular/common/http';
import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { SettingsPage } from './settings-page';

bootstrapApplication(SettingsPage, {
  providers: [provideBrowserGlobalErrorListeners(), provideHttpClient()],
}).catch(console.error);

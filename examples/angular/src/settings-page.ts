import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { deep } from 'intent-sync';
import { connectForm, injectViewModel } from 'intent-sync/angular';
import { inspect } from 'intent-sync/devtools';
import { warnOnLeave } from 'intent-sync/dom';
import { persist } from 'intent-sync/storage';
import { ProjectApi, defaults } from './project-api';

@Component({
  templateUrl: './settings-page.html',
  imports: [MatInputModule, MatSlideToggle, ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SettingsPage {
  private readonly api = inject(ProjectApi);
  private readonly fb = inject(NonNullableFormBuilder);

  readonly id = input.required<string>();

  readonly settings = injectViewModel(() => ({
    initial: defaults,
    shape: deep(),
    fields: { general: { debounceMs: 400, onReject: 'keep' } },
    remote: this.api.settings(this.id()),
    storage: persist(`project-${this.id()}`),
    revision: (message) => message.revision,
  }));

  protected readonly form = this.fb.group({
    general: this.fb.group(defaults.general),
    notify: this.fb.group({
      email: this.fb.group(defaults.notify.email),
      push: this.fb.group(defaults.notify.push),
    }),
  });

  protected readonly words = {
    failed: 'Not saved',
    offline: 'Not connected',
    loading: 'Loading',
    saving: 'Saving',
    unsaved: 'Unsaved',
    saved: 'Saved',
  };

  constructor() {
    connectForm(this.form, this.settings);
    warnOnLeave(this.settings);
    if (ngDevMode) inspect(this.settings);
  }
}

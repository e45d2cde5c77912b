import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, DestroyRef, inject } from '@angular/core';
import {
  FormsModule,
  NonNullableFormBuilder,
  ReactiveFormsModule,
  Validators,
} from '@angular/forms';
import { FormField, form } from '@angular/forms/signals';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { connectForm } from 'intent-sync/angular';
import { IntentToggleDirective } from 'intent-sync/angular/forms';
import { RefusalSwitch } from './refusal-switch';
import { Settings } from './settings';

@Component({
  selector: 'app-settings',
  templateUrl: './settings-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AsyncPipe,
    FormField,
    FormsModule,
    IntentToggleDirective,
    MatSlideToggle,
    ReactiveFormsModule,
    RefusalSwitch,
  ],
})
export class SettingsPage {
  protected readonly vm = inject(Settings).vm;

  protected readonly autoplay = this.vm.model('autoplay');

  protected readonly downloads = form(this.vm.model('downloads'));

  protected readonly profile = inject(NonNullableFormBuilder).group({
    displayName: '',
    volume: [0, [Validators.required, Validators.min(0), Validators.max(100)]],
    captions: false,
  });

  protected readonly statusText = {
    starting: 'Starting',
    idle: 'Saved',
    unsaved: 'Unsaved',
    saving: 'Saving',
    offline: 'Waiting for the server',
    error: 'Not saved',
  };

  constructor() {
    // The service outlives this page, so the page ends its own connection.
    const connection = connectForm(this.profile, this.vm);
    inject(DestroyRef).onDestroy(() => connection.unsubscribe());
  }
}

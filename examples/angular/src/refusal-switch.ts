import { ChangeDetectionStrategy, Component } from '@angular/core';
import { injectViewModel } from 'intent-sync/angular';
import { IntentToggleDirective } from 'intent-sync/angular/forms';
import { httpRemote } from 'intent-sync/http';

/** Makes the example server answer this browser's writes with a 422. */
@Component({
  selector: 'app-refusal-switch',
  template: `
    <intent-toggle variant="checkbox" [binding]="faults.field('refuse')">
      Refuse every change
    </intent-toggle>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [IntentToggleDirective],
})
export class RefusalSwitch {
  protected readonly faults = injectViewModel({
    initial: { refuse: false },
    remote: httpRemote('/demo/faults'),
  });
}

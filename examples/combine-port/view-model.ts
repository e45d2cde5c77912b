import { createViewModel, type ViewState } from 'intent-sync';
import { map } from 'rxjs';
import { BOTH_OFF, type Api, type Toggles } from './api.js';
import type { Presenter, Screen } from './screen.js';

type Form = Toggles & { presses: number };

function screenOf({ status, values: { first, second }, error }: ViewState<Form>): Screen {
  const values = { first, second };
  if (status === 'starting') return { phase: 'start' };
  if (error) return { phase: 'error', values, message: error.message };
  return { phase: status === 'saving' ? 'loading' : 'idle', values };
}

export function viewModelPresenter(api: Api): Presenter {
  const form = createViewModel<Form, Toggles>({
    initial: { ...BOTH_OFF, presses: 0 },
    remote: { save: ({ value: { first, second } }) => api.update({ first, second }) },
    // The server never returns this field.
    fields: { presses: { verify: false } },
    upload: 'manual',
    lock: true,
    onReject: 'keep',
    retry: false,
    autoStart: false,
  });
  return {
    get screen() {
      return screenOf(form.state);
    },
    screen$: form.state$.pipe(map(screenOf)),
    start: () => form.start(),
    toggle: (key, isOn) => form.field(key).set(isOn),
    update() {
      if (screenOf(form.state).phase !== 'idle') return;
      // save() sends nothing if nothing changed. This button must always send, so a press is an edit.
      form.userIntent$.next({ presses: form.state.values.presses + 1 });
      void form.save();
    },
    dismissAlert: () => form.dismissError(),
  };
}

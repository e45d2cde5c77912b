/** @jest-environment jsdom */
import { manualRemote, settle, viewModel } from './support/test-bed.js';
import { FormControl, FormGroup, FormRecord, Validators } from '@angular/forms';
import { deep } from 'intent-sync';
import { connectForm } from 'intent-sync/angular';
import { Subject } from 'rxjs';

const initial = { profile: { name: 'Ada', bio: '' }, hours: { from: 9, to: 17 }, muted: {} };

function nested(options = {}) {
  const server = manualRemote();
  const remote = { ...server.remote, sends: 'leaves' };
  const vm = viewModel({ initial, shape: deep(), remote, ...options });
  const [name, bio] = [new FormControl('', Validators.required), new FormControl('')];
  const inOrder = ({ value }) =>
    value.from < value.to ? null : { order: 'Ends before it starts' };
  const hours = new FormGroup({ from: new FormControl(0), to: new FormControl(0) }, inOrder);
  const muted = new FormRecord({});
  const form = new FormGroup({ profile: new FormGroup({ name, bio }), hours, muted });
  connectForm(form, vm);
  return { ...server, vm, form, name, bio, hours, muted };
}

describe('connectForm', () => {
  it('sends a valid leaf while its neighbour is invalid', async () => {
    const { vm, name, bio, uploads, confirm } = nested();
    name.setValue('');
    bio.setValue('Counts');
    confirm();
    expect([uploads, name.value]).toEqual([[{ profile: { bio: 'Counts' } }], '']);
    expect([vm.error('profile.name')(), await vm.save()]).toEqual([
      'This entry is not valid.',
      false,
    ]);
  });

  it('sends the leaves of one patchValue together', () => {
    const { form, uploads } = nested();
    form.patchValue({ profile: { name: 'Grace', bio: 'Counts' }, hours: { to: 18 } });
    expect(uploads).toEqual([{ profile: { name: 'Grace', bio: 'Counts' }, hours: { to: 18 } }]);
  });

  it("holds the leaves of a group that the group's validator faults", () => {
    const { vm, hours, uploads } = nested();
    hours.controls.from.setValue(20);
    expect([uploads, vm.error('hours.from')()]).toEqual([[], 'Ends before it starts']);
    hours.controls.to.setValue(22);
    expect([uploads, vm.error('hours')()]).toEqual([[{ hours: { from: 20, to: 22 } }], null]);
  });

  it('adds and removes the entries of a dictionary, and leaves those without a control', () => {
    const { muted, uploads, confirm, push } = nested();
    push({ muted: { eve: true } });
    muted.addControl('bob', new FormControl(true));
    confirm();
    muted.removeControl('bob');
    expect(uploads).toEqual([{ muted: { bob: true } }, { muted: { bob: null } }]);
  });

  it('shows the issue of `validate` for as long as it lasts', () => {
    const validate = ({ profile }) => ({ 'profile.name': profile.name.length < 3 && 'Too short' });
    const { name, uploads } = nested({ validate });
    for (const text of ['G', 'Gr']) {
      name.setValue(text);
      expect(name.errors).toEqual({ rejected: 'Too short' });
    }
    name.setValue('Grace');
    expect([name.errors, uploads]).toEqual([null, [{ profile: { name: 'Grace' } }]]);
  });

  it("drops one leaf's draft when that field is discarded", () => {
    const { vm, name, hours } = nested();
    name.setValue('');
    hours.controls.from.setValue(20);
    vm.field('profile.name').discard();
    expect([name.value, hours.value.from]).toEqual(['Ada', 20]);
  });
});

describe('the signals', () => {
  it('take paths, and give one signal for each', () => {
    const { vm, uploads, fail } = nested();
    vm.model(['muted', 'a.example']).set(true);
    fail({ status: 422, message: 'No' });
    vm.model('profile.bio').set('Counts');
    fail({ status: 422, error: { errors: { 'profile.bio': ['Too dull'] } } });
    expect(uploads).toEqual([{ muted: { 'a.example': true } }, { profile: { bio: 'Counts' } }]);
    expect([vm.error('profile.bio')(), vm.error('profile.name')()]).toEqual(['Too dull', null]);
    expect(vm.error(['profile', 'bio'])).toBe(vm.error(['profile', 'bio']));
    vm.dismissError();
    expect(vm.error('profile.bio')()).toBeNull();
  });

  it('say when the values are ready, and whether they are live', async () => {
    const [load$, online$] = [new Subject(), new Subject()];
    const vm = viewModel({ initial, online$, remote: { save() {}, load: () => load$ } });
    const said = () => [vm.ready(), vm.live()];
    expect(said()).toEqual([false, false]);
    load$.next(initial);
    await settle();
    expect(said()).toEqual([true, true]);
    online$.next(false);
    expect(said()).toEqual([true, false]);
    vm.clear();
    expect(said()).toEqual([false, false]);
  });
});

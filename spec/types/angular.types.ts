import { signal, type Signal, type WritableSignal } from '@angular/core';
import { FormArray, FormControl, FormGroup, UntypedFormGroup } from '@angular/forms';
import { max, type FieldTree } from '@angular/forms/signals';
import { createViewModel, deep } from 'intent-sync';
import { connectForm, injectViewModel, type SignalViewModel } from 'intent-sync/angular';
import { syncedForm } from 'intent-sync/angular/signals';
import { warnOnLeave } from 'intent-sync/dom';
import { httpRemote } from 'intent-sync/http';
import { typeOf } from './expect-type';

const id = signal('a');
const initial = {
  profile: { name: '', age: null as number | null, theme: 'light' as 'light' | 'dark' },
  links: [{ url: '' }],
  on: false,
};
type Doc = typeof initial;

const flat = injectViewModel(() => ({ initial, remote: httpRemote(`/${id()}`) }));
typeOf(flat).is<SignalViewModel<Doc>>(true);
typeOf(flat.ready).is<Signal<boolean>>(true);
// @ts-expect-error -- a path needs a shape
flat.model('profile.name');

const encoded = injectViewModel(() => ({
  initial,
  codec: { encode: ({ on }) => String(on), decode: (wire: string) => ({ on: wire === 'true' }) },
}));
typeOf(encoded).is<SignalViewModel<Doc, string>>(true);

const nested = injectViewModel(() => ({
  initial,
  shape: deep(),
  fields: { profile: { onReject: 'keep' } },
  remote: httpRemote(`/${id()}`),
}));
const [name, age] = [nested.model('profile.name'), nested.model(['profile', 'age'])];
typeOf(name).is<WritableSignal<string>>(true);
typeOf(age).is<WritableSignal<number | null>>(true);
typeOf(nested.error('profile.name')).is<Signal<string | null>>(true);
injectViewModel({ initial, shape: deep() }).userIntent$.next({ profile: { name: 'Ada' } });
warnOnLeave(nested);
// @ts-expect-error -- no such path
nested.error('profile.nam');

// Wider and narrower controls fit, and so do those that are named after no field.
const fitting = new FormGroup({
  profile: new FormGroup({
    name: new FormControl(''),
    age: new FormControl(0),
    theme: new FormControl(''),
  }),
  links: new FormArray([new FormGroup({ url: new FormControl('') })]),
  password: new FormControl(''),
});
connectForm(fitting, nested);
connectForm(fitting, createViewModel({ initial, shape: deep() }));
connectForm(new UntypedFormGroup({}), nested);

const misfit = new FormGroup({ profile: new FormGroup({ age: new FormControl('') }) });
// @ts-expect-error -- the age is a number
connectForm(misfit, nested);
// @ts-expect-error -- a URL is a string
connectForm(
  new FormGroup({ links: new FormArray([new FormGroup({ url: new FormControl(1) })]) }),
  nested,
);
// Without a shape, any group compiles.
connectForm(misfit, flat);

typeOf(syncedForm(nested, (path) => max(path.profile.age, 150))).is<FieldTree<Doc>>(true);
typeOf(syncedForm(flat)).is<FieldTree<Doc>>(true);

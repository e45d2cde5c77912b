import '@angular/compiler';
import type { HttpClient } from '@angular/common/http';
import { Injector, type Signal, type WritableSignal } from '@angular/core';
import { FormControl, FormGroup } from '@angular/forms';
import type { Remote, ViewModel, ViewState } from 'intent-sync';
import { connectForm, injectViewModel, type SignalViewModel } from 'intent-sync/angular';
import { httpRemote } from 'intent-sync/http';
import type { Subscription } from 'rxjs';
import { typeOf } from './expect-type';

type Doc = { on: boolean; volume: number };
const initial = { on: false, volume: 5 };
const base = { initial, autoStart: false, injector: Injector.create({ providers: [] }) };
const http = {} as HttpClient;

describe('the types of intent-sync/angular', () => {
  it('follow from `initial`', () => {
    const vm = injectViewModel(base);
    typeOf(vm.view).is<Signal<ViewState<Doc>>>(true);
    const volume = vm.model('volume');
    typeOf(volume).is<WritableSignal<number>>(true);
    // @ts-expect-error -- no such field
    vm.model('loudness');
    const plain: ViewModel<Doc> = vm;
    expect(plain.state.values).toEqual(initial);
  });

  it('take HttpClient as it is, with or without a type argument', () => {
    const vm = injectViewModel({
      ...base,
      remote: {
        save: ({ changes }) => http.patch('/a', changes),
        load: () => http.get<Doc>('/a'),
      },
    });
    typeOf(vm).is<SignalViewModel<Doc>>(true);
    expect(vm.view().status).toBe('starting');
  });

  it("take a codec's wire type", () => {
    const vm = injectViewModel({
      ...base,
      codec: { encode: ({ volume }) => String(volume), decode: (wire) => ({ volume: +wire }) },
      remote: httpRemote('/a'),
    });
    typeOf(vm).is<SignalViewModel<Doc, string>>(true);
    expect(vm.model('volume')()).toBe(5);
  });

  it('take a typed remote beside a codec without annotations', () => {
    const remote: Remote<Doc, string> = { save: ({ value }) => Promise.resolve(value) };
    const vm = injectViewModel({
      ...base,
      remote,
      codec: { encode: ({ volume }) => String(volume), decode: (wire) => ({ volume: +wire }) },
    });
    typeOf(vm).is<SignalViewModel<Doc, string>>(true);
    expect(vm.model('volume')()).toBe(5);
  });

  it('connect a typed group, and no other control', () => {
    const vm = injectViewModel(base);
    const volume = new FormControl(0);
    typeOf(connectForm(new FormGroup({ volume }), vm)).is<Subscription>(true);
    expect(volume.value).toBe(5);
    // @ts-expect-error -- not a group
    expect(() => connectForm(volume, vm)).toThrow(TypeError);
  });
});

import {
  createViewModel,
  type Field,
  type Remote,
  type SyncError,
  type ViewModel,
} from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { fromEvent, of, switchMap, type Observable } from 'rxjs';
import { z } from 'zod';
import { compiles, typeOf } from './expect-type';

const initial = { on: false, name: '' };
type Doc = typeof initial;

compiles('V is inferred from initial, and W is a part of it', () => {
  const vm = createViewModel({
    initial: { on: false, name: '' },
    storage: persist('doc'),
    schema: z.object({ on: z.boolean() }),
    remote: {
      save({ changes, value }) {
        typeOf(changes).is<Partial<Doc>>(true);
        typeOf(value).is<Partial<Doc>>(true);
        return of({ on: true });
      },
      load: async () => ({ name: 'Ada' }),
    },
  });
  typeOf(vm).is<ViewModel<Doc, Partial<Doc>>>(true);
  typeOf(vm.state.values).is<Doc>(true);
  typeOf(vm.state.unsaved).is<readonly ('on' | 'name')[]>(true);
  typeOf(vm.state.error).is<SyncError | null>(true);
  typeOf(vm.field('name')).is<Field<string>>(true);
  typeOf(vm.save()).is<Promise<boolean>>(true);
});

compiles('W is inferred from a codec', () => {
  const vm = createViewModel({
    initial,
    codec: {
      encode: ({ on }) => (on ? 1 : 0) + 1,
      decode(wire, current) {
        typeOf(wire).is<number>(true);
        typeOf(current).is<Doc>(true);
        return { on: wire > 1 };
      },
    },
    revision: (wire) => wire,
    remote: { save: async ({ value }) => value.valueOf() },
  });
  typeOf(vm).is<ViewModel<Doc, number>>(true);
  // @ts-expect-error -- the server speaks in W
  vm.serverSync$.next({ on: true });
});

compiles('W is inferred from a codec beside a remote that has a type of its own', () => {
  const vm = createViewModel({
    initial,
    remote: { save: () => of(''), load: async () => '' },
    codec: { encode: ({ name }) => name, decode: (name) => ({ name }) },
  });
  typeOf(vm).is<ViewModel<Doc, string>>(true);
});

compiles('a union of words is inferred from a codec', () => {
  const vm = createViewModel({
    initial,
    codec: {
      encode: ({ on }) => (on ? 'all' : 'none'),
      decode: (word) => ({ on: word === 'all' }),
    },
  });
  vm.serverSync$.next('all');
  // @ts-expect-error -- not a word
  vm.serverSync$.next(1);
});

compiles('a wrong key or value is an error', () => {
  const vm = createViewModel({ initial });
  // @ts-expect-error -- no such key
  vm.userIntent$.next({ off: true });
  // @ts-expect-error -- not a boolean
  vm.userIntent$.next({ on: 'yes' });
  // @ts-expect-error -- not a string
  vm.serverSync$.next({ name: 1 });
  // @ts-expect-error -- no such key
  vm.field('off');
  // @ts-expect-error -- not a boolean
  vm.field('on').set('yes');
  // @ts-expect-error -- the state is read-only
  vm.state.status = 'idle';
});

compiles('a wrong option is an error', () => {
  // @ts-expect-error -- not an object
  createViewModel({ initial: true });
  // @ts-expect-error -- no such mode
  createViewModel({ initial, upload: 'later' });
  // @ts-expect-error -- the reply is not the document
  createViewModel({ initial, remote: { save: () => of({ on: 'yes' }) } });
  // @ts-expect-error -- decode gives a wrong value
  createViewModel({ initial, codec: { encode: ({ on }) => on, decode: () => ({ on: 'yes' }) } });
  // @ts-expect-error -- not made by persist()
  createViewModel({ initial, storage: localStorage });
});

compiles('an interface, a save with no answer and a typed remote all fit', () => {
  interface Settings {
    theme: 'light' | 'dark';
  }
  const settings: Settings = { theme: 'light' };
  const remote: Remote<Settings> = { save: async () => {} };
  const vm = createViewModel({ initial: settings, remote });
  typeOf(vm.field('theme').value$).is<Observable<'light' | 'dark'>>(true);
});

compiles('a tag narrows an event', () => {
  createViewModel({ initial }).events$.subscribe((event) => {
    if (event.tag === 'intent') typeOf(event.patch).is<Partial<Doc>>(true);
  });
});

compiles('a fakeServer fits, with and without a codec', () => {
  const server = fakeServer(initial);
  typeOf(createViewModel({ initial, remote: server.connect() })).is<ViewModel<Doc>>(true);
  // @ts-expect-error -- no such key
  server.change({ off: true });
  const coded = createViewModel({
    initial,
    remote: fakeServer('').connect(),
    codec: { encode: ({ name }) => name, decode: (name) => ({ name }) },
  });
  typeOf(coded).is<ViewModel<Doc, string>>(true);
  // @ts-expect-error -- the server holds something else
  createViewModel({ initial, remote: fakeServer({ on: 1 }).connect() });
});

compiles("a fakeServer's changes have the types of its document", () => {
  const server = fakeServer({ age: 0, notify: { email: false, push: false } });
  server.refuse(({ changes }) => (changes.age ?? 0) > 150);
  server.uploads$.subscribe(({ changes }) => {
    typeOf(changes.notify?.email).is<boolean | undefined>(true);
  });
  fakeServer('all').refuse(({ changes }) => changes['email'] === true);
  fakeServer({ channel: 'all' }).refuse(({ changes }) => changes['email'] === true);
});

compiles('save takes options, and can still be handed any event', () => {
  const vm = createViewModel({ initial });
  document.body.onclick = vm.save;
  fromEvent(document, 'click').pipe(switchMap(vm.save));
  void vm.save({ timeoutMs: 1000 });
  // @ts-expect-error -- a number
  void vm.save({ timeoutMs: '1s' });
});

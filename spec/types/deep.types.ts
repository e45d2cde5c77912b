import {
  createViewModel,
  deep,
  type Field,
  type NestedViewModel,
  type Remote,
  type ViewModel,
} from 'intent-sync';
import { bind, bindForm, warnOnLeave } from 'intent-sync/dom';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import * as v from 'valibot';
import { z } from 'zod';
import { compiles, typeOf } from './expect-type';

const initial = {
  profile: { name: '', age: 0 },
  notify: { email: { digest: false } },
  keys: {} as Record<string, string>,
  byId: {} as Record<number, { title: string }>,
  muted: [] as string[],
  owner: null as { id: number } | null,
  at: new Date(),
};
type Doc = typeof initial;
const shape = deep({ sets: ['muted'], whole: [['notify', 'email']] });
const vm = createViewModel({ initial, shape });

compiles('a path gives the type of its value', () => {
  typeOf(vm).is<NestedViewModel<Doc>>(true);
  typeOf(vm.state.values).is<Doc>(true);
  typeOf(vm.field('profile.name')).is<Field<string>>(true);
  typeOf(vm.field(['notify', 'email', 'digest'])).is<Field<boolean>>(true);
  typeOf(vm.field('notify.email').value).is<{ digest: boolean }>(true);
  typeOf(vm.field('muted').value).is<string[]>(true);
  typeOf(vm.field('owner').value).is<{ id: number } | null>(true);
  typeOf(vm.field('at').value).is<Date>(true);
});

compiles('an entry of a dictionary may be missing', (): void => {
  const name = String(Math.random());
  typeOf(vm.field('keys.save').value).is<string | undefined>(true);
  typeOf(vm.field(`keys.${name}`).value).is<string | undefined>(true);
  typeOf(vm.field(['keys', name]).value).is<string | undefined>(true);
  typeOf(vm.field(['keys', 'a.example']).value).is<string | undefined>(true);
  typeOf(vm.field('byId.7').value).is<{ title: string } | undefined>(true);
  typeOf(vm.field(['byId', 7]).value).is<{ title: string } | undefined>(true);
  typeOf(vm.field('byId.7.title').value).is<string | undefined>(true);
});

compiles('a wrong path or value does not compile', () => {
  // @ts-expect-error -- no such leaf
  vm.field('profile.nmae');
  // @ts-expect-error -- no such leaf
  vm.field(['profile', 'nmae']);
  // @ts-expect-error -- a text has no fields
  vm.field('profile.name.length');
  // @ts-expect-error -- nor has a list
  vm.field('muted.length');
  // @ts-expect-error -- a value that may be null is one field
  vm.field('owner.id');
  // @ts-expect-error -- a number
  vm.field('profile.age').set('36');
  // @ts-expect-error -- only an entry can be removed
  vm.field('profile.name').set(undefined);
  // @ts-expect-error -- paths need deep()
  createViewModel({ initial }).field('profile.name');
});

compiles('patches are partial at any depth', () => {
  vm.userIntent$.next({ profile: { age: 36 }, notify: {}, keys: { save: 's' } });
  vm.serverSync$.next({ notify: { email: { digest: true } }, profile: {} });
  vm.userIntent$.next(initial);
  // @ts-expect-error -- a number
  vm.userIntent$.next({ profile: { age: '36' } });
  // @ts-expect-error -- an entry is whole
  vm.userIntent$.next({ byId: { 7: {} } });
});

compiles('unsaved lists paths', () => {
  vm.state.unsaved.includes('profile.name');
  vm.state$.subscribe(({ unsaved }) => unsaved.map((path) => vm.field(path).discard()));
  // @ts-expect-error -- no such leaf
  vm.state.unsaved.includes('profile.nmae');
});

compiles('fields and validate know the document', () => {
  createViewModel({
    initial,
    shape,
    fields: { profile: { debounceMs: 400, onReject: 'keep' }, 'keys.save': { readOnly: true } },
    validate(values) {
      typeOf(values).is<Doc>(true);
      return { 'profile.age': values.profile.age < 0 && 'Too young' };
    },
  });
  createViewModel({ initial, shape, validate: z.object({ muted: z.array(z.string()) }) });
  createViewModel({ initial, validate: v.object({ muted: v.array(v.string()) }) });
  // @ts-expect-error -- no such leaf
  createViewModel({ initial, shape, fields: { 'profile.nmae': { readOnly: true } } });
  // @ts-expect-error -- no such rule
  createViewModel({ initial, shape, fields: { profile: { onReject: 'drop' } } });
});

compiles('every kind of remote and store leaves it nested', () => {
  const typed: Remote<Doc> = { save: async () => undefined, load: async () => initial };
  const all = [
    createViewModel({ initial, shape, remote: httpRemote('/api', { format: 'merge-patch' }) }),
    createViewModel({ initial, shape, remote: fakeServer(initial, { merges: true }).connect() }),
    createViewModel({ initial, shape, remote: typed, storage: persist('doc') }),
    createViewModel({
      initial,
      shape,
      remote: {
        sends: 'leaves',
        save: async ({ changes }) => ({ profile: { name: changes.profile?.name ?? '' } }),
        load: async () => ({ notify: { email: {} } }),
      },
    }),
  ] as const;
  typeOf(all[0].field('profile.age').value).is<number>(true);
  typeOf(all[1].field('profile.age').value).is<number>(true);
  typeOf(all[2].field('profile.age').value).is<number>(true);
  typeOf(all[3].field('profile.age').value).is<number>(true);
});

compiles('it serves where a view-model is asked for', () => {
  const plain: ViewModel<Doc> = vm;
  bindForm(document.createElement('form'), vm);
  bind(document.createElement('input'), vm.field('profile.name'));
  warnOnLeave(plain);
});

compiles('an interface may have optional parts, and may be recursive', () => {
  interface Folder {
    name: string;
    note?: { text: string };
    first: Folder;
    last?: Folder;
    next: Folder;
    previous: Folder;
    parent: Folder | null;
    children: Folder[];
    byName: Record<string, Folder>;
  }
  const tree = createViewModel({ initial: {} as Folder, shape: deep() });
  typeOf(tree.field('first.first.name').value).is<string>(true);
  typeOf(tree.field(['first', 'children']).value).is<Folder[]>(true);
  typeOf(tree.field('note.text').value).is<string | undefined>(true);
  // @ts-expect-error -- no such leaf
  tree.field('first.nmae').set('');
  tree.userIntent$.next({ first: { last: { name: '' } } });
});

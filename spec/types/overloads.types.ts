// The overloads look at what was written. None of that may refuse a call that is right.
import {
  createViewModel,
  deep,
  type NestedViewModel,
  type Remote,
  type ViewModel,
  type ViewModelOptions,
} from 'intent-sync';
import { injectViewModel, type NestedSignalViewModel } from 'intent-sync/angular';
import { compiles, typeOf } from './expect-type';

const initial = { profile: { name: '' } };
type Doc = typeof initial;
const shape = deep();
declare const options: ViewModelOptions<Doc>;

compiles('explicit type arguments still tell a nested document', () => {
  typeOf(createViewModel<Doc>({ initial })).is<ViewModel<Doc>>(true);
  typeOf(createViewModel<Doc>({ initial, shape })).is<NestedViewModel<Doc>>(true);
  typeOf(injectViewModel<Doc>(() => ({ initial, shape }))).is<NestedSignalViewModel<Doc>>(true);
});

compiles('a wrapper may be generic', () => [
  <V extends object, W>(given: ViewModelOptions<V, W>) => [
    createViewModel(given),
    createViewModel<V, W>(given),
    createViewModel({ ...given, shape }),
    injectViewModel(() => given),
  ],
  <V extends object>(initial: V, remote: Remote<V>) => createViewModel({ initial, shape, remote }),
]);

compiles('options from elsewhere may hold more than is asked for', () => {
  const labelled = { ...options, label: 'Settings' };
  typeOf(createViewModel(labelled)).is<ViewModel<Doc>>(true);
  const shared = { initial, shape, label: 'Settings', fields: { profile: {}, billing: {} } };
  typeOf(createViewModel(shared)).is<NestedViewModel<Doc>>(true);
});

compiles('an option may be undefined or untyped', () => {
  typeOf(createViewModel({ initial, shape: undefined, codec: undefined })).is<ViewModel<Doc>>(true);
  const [fields, onReject] = JSON.parse('[]');
  typeOf(createViewModel({ initial, shape, fields, onReject })).is<NestedViewModel<Doc>>(true);
});

compiles('createViewModel can be passed as a function', () => {
  const open: (given: ViewModelOptions<Doc>) => ViewModel<Doc> = createViewModel;
  return [open, [options].map(createViewModel)];
});

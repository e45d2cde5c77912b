export { binding } from './binding/binding.js';
export { confirmSet } from './binding/confirm-set.js';
export { didSet, willSet } from './binding/observers.js';
export { deep } from './deep/deep.js';
export { createModel } from './model/create-model.js';
export { cancel, cancellable } from './model/effects.js';
export type { Effect, Model, ModelOptions } from './model/types.js';
export type { Binding } from './binding/types.js';
export { createViewModel } from './view-model/create-view-model.js';
export { summaryOf } from './view-model/outputs/summary.js';
export type { TaggedEvent } from './view-model/tagged-event.js';
export type { SyncError } from './view-model/sync-error.js';
export type {
  Connection,
  DeepPartial,
  Field,
  NestedState,
  NestedViewModel,
  Persistence,
  Remote,
  Shape,
  Summary,
  Upload,
  ViewModel,
  ViewModelOptions,
  ViewState,
} from './view-model/types.js';

export { connectForm } from './connect-form/connect-form.js';
export { injectViewModel } from './inject-view-model.js';
export type { InjectViewModelOptions, NestedSignalViewModel, SignalViewModel } from './types.js';

export { defineToggle } from './define-toggle.js';
export { defineToggleStyle } from './registry.js';
export type { IntentToggle, ToggleConfiguration, ToggleStyle } from './types.js';
// It exports nothing. This line brings its declarations along.
export * from './template-types.js';

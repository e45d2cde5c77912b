export { IntentToggleDirective } from './intent-toggle-directive.js';

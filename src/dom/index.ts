export { bind } from './bind.js';
export { bindForm } from './bind-form.js';

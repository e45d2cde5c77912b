export { bind } from './bind.js';
export { bindForm } from './bind-form.js';
export { warnOnLeave } from './warn-on-leave.js';

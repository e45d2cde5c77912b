export { syncedForm } from './synced-form.js';

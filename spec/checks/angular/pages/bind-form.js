import { createViewModel } from 'intent-sync';
import { bindForm as bind } from 'intent-sync/dom';
import { defineToggle } from 'intent-sync/toggle';

defineToggle();

/** With no framework, the page itself draws the rows of a list. */
function drawRows(list, field) {
  const add = () => field.set([...field.value, { id: null, url: '' }]);
  document.querySelector('#add').addEventListener('click', add);
  field.value$.subscribe((rows) => {
    while (list.children.length > rows.length) list.lastChild.remove();
    for (let i = list.children.length; i < rows.length; i++) {
      list.insertAdjacentHTML('beforeend', `<input name="x.${i}.url">`);
    }
  });
}

export function bindForm(kind, options) {
  const html = (kind.html ?? '<div id="rows"></div><button id="add" type="button">Add</button>')
    .replaceAll('BIND', `name="x" aria-errormessage="note" ${kind.rule ?? ''}`)
    .replaceAll('ITEM', 'name="x" aria-errormessage="note"');
  document.querySelector('app-root').innerHTML = `<form>
    <div id="x">${html}<output id="note"></output></div><input type="checkbox" name="other">`;
  const [form] = document.forms;
  const vm = createViewModel(options);
  if (!kind.html) drawRows(form.querySelector('#rows'), vm.field('x'));
  bind(form, vm);
  return { vm, rendered() {}, isValid: () => form.matches(':valid'), close: () => vm.dispose() };
}

/** @jest-environment jsdom */
import { deep } from 'intent-sync';
import { explain, inspect } from 'intent-sync/devtools';
import { bindForm } from 'intent-sync/dom';
import { fakeServer } from 'intent-sync/testing';
import { fakeConsole, inspected, open } from './support.js';

const initial = { profile: { name: '' }, keys: {} };
const nested = { initial, shape: deep() };

function form(...names: string[]) {
  document.body.innerHTML = `<form>${names.map((it) => `<input name="${it}" required>`).join('')}</form>`;
  return document.forms[0];
}

describe('a control that is named after no field', () => {
  it('is named with the nearest field, whether it was bound before inspect, after it, or added', async () => {
    const output = fakeConsole();
    const vm = open(nested);
    bindForm(form('profile.nmae'), vm);
    inspect(vm, { console: output });
    bindForm(form('profil.name', 'profile.nmae', 'profile.name', 'keys.save'), vm);
    document.forms[0].insertAdjacentHTML('beforeend', '<input name="name">');
    await Promise.resolve();
    expect(output.warnings).toEqual(
      ['profile.nmae', 'profil.name', 'name'].map((name) =>
        expect.stringContaining(`"${name}" is named after no field; the nearest is "profile.name"`),
      ),
    );
  });

  it('may lack only deep()', () => {
    const { vm, warnings } = inspected({ initial });
    bindForm(form('profile.name'), vm);
    expect(warnings).toEqual([expect.stringContaining('needs shape: deep()')]);
  });

  it('waits for the first load, which may bring its field, unless it looks like a slip', () => {
    const server = fakeServer({ ...initial, motto: '' });
    server.hold();
    const { vm, warnings } = inspected({ ...nested, remote: server.connect() });
    bindForm(form('motto', 'colour', 'profile.nam'), vm);
    expect(warnings).toEqual([expect.stringContaining('"profile.nam"')]);
    server.release();
    expect(warnings.slice(1)).toEqual([expect.stringContaining('"colour"')]);
  });

  it('is no mistake in a document that starts empty', () => {
    const { vm, warnings } = inspected({ initial: {} });
    bindForm(form('anything'), vm);
    expect(warnings).toEqual([]);
  });
});

it('explains an entry that a control holds back', () => {
  const vm = open({ initial: { name: 'Ada' } });
  const input = form('name').querySelector('input');
  bindForm(input.form, vm);
  input.focus();
  input.dispatchEvent(new CompositionEvent('compositionstart', { bubbles: true }));
  input.value = 'Adaか';
  input.dispatchEvent(new InputEvent('input', { bubbles: true, isComposing: true }));
  expect(explain(vm)).toMatch(/^name: its control holds an unfinished entry/);

  input.value = '';
  input.dispatchEvent(new CompositionEvent('compositionend', { bubbles: true }));
  input.dispatchEvent(new Event('change', { bubbles: true }));
  input.blur();
  expect(explain(vm)).toMatch(/^name: its control holds an invalid entry \(.+\)/);
});

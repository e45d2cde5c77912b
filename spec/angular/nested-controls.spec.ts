/** @jest-environment jsdom */
import './support/test-bed.js';
import { FormArray, FormControl, FormGroup, Validators } from '@angular/forms';
import { connected } from './support/form.js';

const required = () => new FormControl('', Validators.required);

describe('a nested group', () => {
  async function address() {
    const [street, city] = [required(), required()];
    const form = new FormGroup({ address: new FormGroup({ street, city }) });
    const initial = { address: { street: 'Main', city: 'Oslo', id: 7 } };
    return { form, street, city, ...(await connected(form, initial)) };
  }

  it('is one field, whose parts without a control are kept', async () => {
    const { city, street, uploads } = await address();
    street.disable();
    city.setValue('Rome');
    expect(uploads).toEqual([{ address: { street: 'Main', city: 'Rome', id: 7 } }]);
  });

  it('takes a push around a draft, and sends both', async () => {
    const { city, street, push, uploads } = await address();
    street.setValue('');
    push({ address: { street: 'Main', city: 'Rome', id: 8 } });
    expect([street.value, city.value, uploads]).toEqual(['', 'Rome', []]);
    street.setValue('High');
    expect(uploads).toEqual([{ address: { street: 'High', city: 'Rome', id: 8 } }]);
  });

  it('does not send an invalid part because it was disabled', async () => {
    const { street, uploads } = await address();
    street.setValue('');
    street.disable();
    street.enable();
    expect([street.value, uploads]).toEqual(['', []]);
  });

  it('shows a refusal on the part that it names, too', async () => {
    const { form, city, street, fail, uploads } = await address();
    city.setValue('Nowhere');
    fail({ status: 422, message: 'Unknown', fields: ['address.city'] });
    const errors = [form.controls.address, city, street].map((control) => control.errors);
    expect(errors).toEqual([{ rejected: 'Unknown' }, { rejected: 'Unknown' }, null]);
    street.setValue('High');
    expect(uploads.at(-1)).toEqual({ address: { street: 'High', city: 'Oslo', id: 7 } });
  });

  it('shows null as empty controls, without an upload', async () => {
    const { form, push, uploads } = await address();
    push({ address: null });
    expect([form.value, uploads]).toEqual([{ address: { street: null, city: null } }, []]);
  });
});

describe('an array', () => {
  async function links() {
    const rows = new FormArray([new FormGroup({ url: required() })]);
    const form = new FormGroup({ links: rows });
    return { form, rows, ...(await connected(form, { links: [] })) };
  }

  it("follows the server's length, with the validators of its first row", async () => {
    const { form, rows, push, uploads } = await links();
    expect(rows.length).toBe(0);
    push({ links: [{ url: 'a' }, { url: 'b' }] });
    expect([rows.value, form.dirty]).toEqual([[{ url: 'a' }, { url: 'b' }], false]);
    rows.at(1).setValue({ url: '' });
    expect([rows.valid, uploads]).toEqual([false, []]);
    rows.removeAt(1);
    expect(uploads).toEqual([{ links: [{ url: 'a' }] }]);
  });

  it('keeps a new row that is not filled in yet', async () => {
    const { rows, push, uploads } = await links();
    rows.push(new FormGroup({ url: required() }));
    push({ other: 1 });
    rows.at(0).setValue({ url: 'a' });
    expect(uploads).toEqual([{ links: [{ url: 'a' }] }]);
  });

  it('gives a row that comes during a refusal no error', async () => {
    const { rows, push, fail, vm } = await links();
    push({ links: [{ url: 'a' }] });
    rows.at(0).setValue({ url: 'b' });
    fail({ status: 422, message: 'Dead link', fields: ['links[0].url'] });
    push({ links: [{ url: 'a' }, { url: 'c' }] });
    expect(rows.controls.map(({ valid }) => valid)).toEqual([false, true]);
    vm.dismissError();
    expect(rows.valid).toBe(true);
  });

  it('needs a row to copy', async () => {
    const form = new FormGroup({ links: new FormArray([]) });
    await expect(connected(form, { links: [] })).rejects.toThrow('one row');
  });
});

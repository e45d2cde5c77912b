/** @jest-environment jsdom */
// What only the app's own code does to a list. The user's and the server's part is tested in a browser.
import { manualRemote, render, settle, type } from './support/test-bed.js';
import { FormArray, FormControl, FormGroup, FormsModule, Validators } from '@angular/forms';
import { injectViewModel } from 'intent-sync/angular';
import { connected } from './support/form.js';

const [a, b, c] = ['a', 'b', 'c'].map((url, id) => ({ id, url, pinned: id === 0 }));
const row = () => new FormGroup({ url: new FormControl('', Validators.required) });

async function links(list = [a, b, c]) {
  const rows = new FormArray([row()]);
  return { rows, ...(await connected(new FormGroup({ links: rows }), { links: list })) };
}

describe('a row keeps the members that have no control', () => {
  it('when another is removed', async () => {
    const { rows, uploads } = await links();
    rows.removeAt(0);
    expect(uploads).toEqual([{ links: [b, c] }]);
  });

  it('when it is moved, even among rows that look the same', async () => {
    const twin = { ...b, url: 'a' };
    const { rows, uploads } = await links([a, twin]);
    const first = rows.at(0);
    rows.removeAt(0, { emitEvent: false });
    rows.push(first);
    expect(uploads).toEqual([{ links: [twin, a] }]);
  });

  it('when its removal is refused', async () => {
    const { rows, uploads, fail } = await links([a, b]);
    rows.removeAt(0);
    fail({ status: 422 });
    rows.at(1).setValue({ url: 'z' });
    expect(uploads.at(-1)).toEqual({ links: [a, { ...b, url: 'z' }] });
  });
});

it('a row keeps its control when the server numbers all rows anew', async () => {
  const { rows, push } = await links([a, b]);
  const [first, second] = rows.controls;
  push({
    links: [
      { ...b, id: 8 },
      { ...a, id: 9 },
    ],
  });
  expect([rows.controls.indexOf(first), rows.controls.indexOf(second)]).toEqual([1, 0]);
});

it('the other rows follow the server while one is unfinished', async () => {
  const { rows, uploads, confirm, push } = await links([a, b]);
  rows.push(row());
  rows.at(2).setValue({ url: 'x' });
  rows.push(row());
  confirm({ links: [a, b, { id: 7, url: 'x' }] });
  push({ links: [c, { ...b, url: 'B' }, { id: 7, url: 'x' }] });
  expect(rows.value.map(({ url }) => url)).toEqual(['c', 'B', 'x', '']);
  rows.at(3).setValue({ url: 'y' });
  expect(uploads.at(-1).links).toEqual([c, { ...b, url: 'B' }, { id: 7, url: 'x' }, { url: 'y' }]);
});

it('an invalid input holds its list back, also after the user has moved on to another', async () => {
  const { remote, uploads } = manualRemote();
  const initial = { people: [{ mail: 'a@b', age: 1 }] };
  const { find, people } = await render(
    `@for (row of people(); track $index) {
      <input type="email" [(ngModel)]="row.mail" (ngModelChange)="people.set(people())" />
      <input id="age" inputmode="decimal" [(ngModel)]="row.age" (ngModelChange)="people.set(people())" />
    }`,
    () => ({ people: injectViewModel({ initial, remote }).model('people') }),
    [FormsModule],
  );
  for (const [selector, text] of [
    ['[type=email]', 'c@'],
    ['#age', '2,5'],
  ]) {
    find(selector).focus();
    type(find(selector), text);
    await settle();
  }
  expect([uploads, people()]).toEqual([[], [{ mail: 'c@', age: '2,5' }]]);
  type(find('[type=email]'), 'c@d');
  expect(uploads).toEqual([{ people: [{ mail: 'c@d', age: 2.5 }] }]);
});

it.each([
  ['ticks', () => new FormControl(false), [true, false, false], [false, true, false]],
  ['rows that look alike', row, [{ url: 'a' }, { url: 'b' }], [{ url: 'b' }, { url: 'b' }]],
])('a push leaves the controls of %s in their places', async (_, make, list, pushed) => {
  const rows = new FormArray(list.map(make));
  const { push } = await connected(new FormGroup({ list: rows }), { list });
  const before = [...rows.controls];
  push({ list: pushed });
  expect([rows.value, rows.controls.map((it) => before.indexOf(it))]).toEqual([
    pushed,
    [...list.keys()],
  ]);
});

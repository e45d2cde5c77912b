// The kinds of control in the table. In `html`, a binding puts its own attributes in place of BIND
// and ITEM. `values` are the stored, the entered and the pushed one, and `looks` how each is shown.
// `enter`, `empty` and `invalid` are keys to press. `emptied` is what emptying the control sends.

const ALL = 'ControlOrMeta+a';
const ERASE = [ALL, 'Backspace'];
const DAYS = ['mon', 'tue', 'wed'];
const each = (write) => DAYS.map(write).join('');
const inField = (html) => `<mat-form-field>${html}</mat-form-field>`;
const day = (date) => new Date(`${date}T00:00:00Z`);

const text = {
  html: '<input BIND />',
  initial: '',
  values: ['ada', 'adam', '<b>'],
  enter: ['End', 'm'],
  isTyped: true,
  empty: ERASE,
  emptied: [''],
  invalid: { rule: 'pattern="[a-z]*"', keys: ['End', '1'], look: 'ada1' },
};

const flag = { initial: false, values: [false, true, true], enter: ['Space'] };
const choice = { initial: 'mon', values: DAYS, enter: ['ArrowDown'] };
const choices = { initial: [], values: [['tue'], ['mon', 'tue'], ['wed']], enter: ['Space'] };

export const LINKS = [
  { id: 1, url: 'a', pinned: true },
  { id: 2, url: 'b', pinned: false },
];

export const KINDS = {
  text,
  number: {
    html: '<input type="number" BIND />',
    initial: 1,
    values: [25, 250, -3],
    enter: ['End', '0'],
    isTyped: true,
    empty: ERASE,
    emptied: [],
    invalid: { rule: 'max="99"', keys: ['End', '0'], look: '250' },
  },
  date: {
    html: '<input type="date" BIND />',
    initial: null,
    values: ['2030-01-02', '2030-02-02', '2032-04-05'],
    enter: ['ArrowUp'],
    isTyped: true,
    empty: ['Backspace', 'Tab', 'Backspace', 'Tab', 'Backspace', 'Tab', 'Tab'],
    emptied: [null],
    invalid: { keys: ['Backspace'], look: '?' },
  },
  checkbox: {
    ...flag,
    html: '<input type="checkbox" BIND />',
  },
  'checkbox list': {
    ...choices,
    html: each((it) => `<input type="checkbox" id="${it}" ITEM value="${it}" />`),
    values: [[], ['mon'], ['tue', 'wed']],
  },
  radio: {
    ...choice,
    html: each((it) => `<input type="radio" id="${it}" value="${it}" BIND />`),
  },
  'select of texts': {
    ...choice,
    html: `<select BIND>${each((it) => `<option>${it}</option>`)}</select>`,
  },
  'select of numbers': {
    html: '<select BIND><option value="">-</option><option>1</option><option>2</option><option>3</option></select>',
    initial: null,
    values: [1, 2, 3],
    enter: ['ArrowDown'],
    empty: ['ArrowUp'],
    emptied: [null],
    invalid: { rule: 'required', keys: ['ArrowUp'], look: '-' },
  },
  range: {
    html: '<input type="range" BIND />',
    initial: 0,
    values: [10, 11, 90],
    enter: ['ArrowRight'],
  },
  toggle: { ...flag, html: '<intent-toggle BIND>Mail</intent-toggle>' },
  rows: {
    initial: [],
    values: [LINKS, [{ ...LINKS[0], url: 'az' }, LINKS[1]], [{ ...LINKS[0], url: 'c' }]],
    looks: ['a,b', 'az,b', 'c'],
    enter: ['End', 'z'],
    isTyped: true,
  },
  'Material input': { ...text, html: inField('<input matInput BIND />') },
  'Material select': {
    ...choice,
    html: inField(
      `<mat-select BIND>${each((it) => `<mat-option value="${it}">${it}</mat-option>`)}</mat-select>`,
    ),
  },
  'Material list': {
    ...choices,
    html: `<mat-selection-list BIND>${each((it) => `<mat-list-option value="${it}">${it}</mat-list-option>`)}</mat-selection-list>`,
    values: [[], ['mon'], ['tue', 'wed']],
  },
  'Material slide toggle': { ...flag, html: '<mat-slide-toggle BIND>Mail</mat-slide-toggle>' },
  'Material date picker': {
    html: inField('<input matInput [matDatepicker]="picker" BIND /><mat-datepicker #picker />'),
    initial: day('2000-01-01'),
    values: ['2030-01-02', '2031-01-02', '2032-04-05'].map(day),
    looks: ['1/2/2030', '1/2/2031', '4/5/2032'],
    enter: ['End', 'Backspace', '1'],
    isTyped: true,
    empty: ERASE,
    emptied: [],
    invalid: { keys: [ALL, 'x'], look: 'x' },
  },
};

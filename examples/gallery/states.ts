const VARIANTS = [
  'switch',
  'checkbox',
  'button',
  'symbol',
  'image',
  'day-night',
  'caption',
  'rocker',
];

/** The attributes that hold a toggle in each state. A binding would set `data-status` itself. */
const STATES: Record<string, Record<string, string>> = {
  Off: {},
  On: { checked: '' },
  Unsaved: { checked: '', 'data-status': 'unsaved' },
  Saving: { checked: '', 'data-status': 'saving' },
  Failed: { 'data-status': 'failed' },
  Busy: { busy: '' },
  Disabled: { disabled: '', checked: '' },
};

function heading(scope: 'row' | 'col', textContent: string): HTMLElement {
  return Object.assign(document.createElement('th'), { scope, textContent });
}

/** Fills `table` with a toggle for each variant in each state. */
export function showStates(table: HTMLTableElement): void {
  const titles = ['Variant', ...Object.keys(STATES)].map((title) => heading('col', title));
  table
    .createTHead()
    .insertRow()
    .append(...titles);

  const body = table.createTBody();
  for (const variant of VARIANTS) {
    const row = body.insertRow();
    row.append(heading('row', variant));
    for (const [state, attributes] of Object.entries(STATES)) {
      const toggle = document.createElement('intent-toggle');
      Object.assign(toggle, { variant, hideLabel: true, textContent: `${variant}: ${state}` });
      for (const [name, value] of Object.entries(attributes)) toggle.setAttribute(name, value);
      row.insertCell().append(toggle);
    }
  }
}

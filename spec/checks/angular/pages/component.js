// Compiled in the browser, so that the table needs no Angular build.
import {
  ChangeDetectionStrategy,
  Component,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
} from '@angular/core';
import { MATERIAL_ANIMATIONS, provideNativeDateAdapter } from '@angular/material/core';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MatInputModule } from '@angular/material/input';
import { MatListModule } from '@angular/material/list';
import { MatSelectModule } from '@angular/material/select';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { bootstrapApplication } from '@angular/platform-browser';
import { injectViewModel } from 'intent-sync/angular';
import { IntentToggleDirective } from 'intent-sync/angular/forms';

const CONTROLS = [
  IntentToggleDirective,
  MatDatepickerModule,
  MatInputModule,
  MatListModule,
  MatSelectModule,
  MatSlideToggle,
];

/** By template, because compiling one takes longer than a case does. */
const components = new Map();
let makeMembers;

function componentOf(template, imports) {
  const changeDetection = ChangeDetectionStrategy.OnPush;
  const host = { id: `page-${components.size}` };
  const decorate = Component({ selector: 'app-root', template, imports, changeDetection, host });
  class Page {
    constructor() {
      window.page = Object.assign(this, makeMembers());
    }
  }
  if (!components.has(template)) components.set(template, decorate(Page));
  return components.get(template);
}

/**
 * Makes a binding for the table. `bind(key, kind)` gives the attributes of a control, `rows` the
 * template of a list, and `connect` the members `get`, `set`, `note` and `isValid`.
 */
export const inAngular =
  ({ imports, bind, rows, around = (html) => html, connect }) =>
  async (kind, options) => {
    const item = `[checked]="get().includes('$1')" (change)="tick('$1', $event.target.checked)"`;
    const html = (
      kind.html ?? `${rows(kind)}<button id="add" type="button" (click)="add()">Add</button>`
    )
      .replaceAll('BIND', bind('x', kind))
      .replaceAll(/ITEM value="(\w+)"/g, item.replace('$event', '$$event'))
      .replace('</mat-form-field>', '<mat-error>{{ note() }}</mat-error>$&');
    const note = html.includes('<mat-error>') ? '' : '<output>{{ note() }}</output>';
    const other = `<input type="checkbox" ${bind('other', {})} />`;
    const template = around(`<div id="x">${html}${note}</div>${other}`);

    makeMembers = () => {
      const vm = injectViewModel(options);
      const { get, set, ...members } = connect(vm, kind);
      const tick = (day, isOn) => set(isOn ? [...get(), day] : get().filter((it) => it !== day));
      return { vm, get, tick, add: () => set([...get(), { id: null, url: '' }]), ...members };
    };
    const app = await bootstrapApplication(componentOf(template, [...CONTROLS, ...imports]), {
      providers: [
        window.Zone ? provideZoneChangeDetection() : provideZonelessChangeDetection(),
        provideNativeDateAdapter(),
        { provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } },
      ],
    });
    const { vm, isValid } = window.page;
    return { vm, isValid, rendered: () => app.whenStable(), close: () => app.destroy() };
  };

import type { Observable } from 'rxjs';
import { Listeners } from '../../operators/listeners.js';
import { fieldErrorOf, shownLayers } from '../document/document.js';
import type { Context } from '../effects/context.js';
import type { FieldHandle, Host, Port } from '../ports/host.js';
import type { Step } from '../reduce/events.js';
import { fieldStatusOf } from '../reduce/select.js';
import { relatedKeys } from '../rules.js';
import type { FieldStatus } from '../types.js';
import type { View } from './view.js';

/** What the fields of one view-model share. */
export interface FieldHost extends Host, Context {
  readonly view: View;
}

const BY_URGENCY: readonly FieldStatus[] = ['failed', 'saving', 'unsaved'];

/**
 * Answers for one field, and tells its streams when to look. If that is without a step, it is a
 * control's entry that has changed.
 */
export class FieldSource
  extends Listeners<Step | undefined>
  implements FieldHandle, Port<FieldHandle>
{
  constructor(
    readonly key: string,
    readonly host: FieldHost,
  ) {
    super();
    if (host.view.isOver) this.complete();
  }

  current(): this {
    return this;
  }

  follow<R>(pick: (field: FieldHandle) => Observable<R>): Observable<R> {
    return pick(this);
  }

  set(value: unknown): void {
    const { rules, view, userIntent$ } = this.host;
    const patch = rules.shape.patchOf(this.key, value, shownLayers(view.state.document, rules));
    userIntent$.nextTagged(patch, { tag: 'intent', patch, target: [this.key, value] });
  }

  status(): FieldStatus {
    const { view, rules, controls } = this.host;
    const statuses = relatedKeys(this.key, rules).map((key) =>
      fieldStatusOf(view.state, key, rules),
    );
    for (const { entry } of controls?.held(this.key) ?? []) {
      statuses.push(entry.is === 'invalid' ? 'failed' : 'unsaved');
    }
    return BY_URGENCY.find((status) => statuses.includes(status)) ?? 'saved';
  }

  fieldError(): string | null {
    const { view, rules } = this.host;
    const errorOf = (key: string) => fieldErrorOf(view.state.document, key, rules) ?? [];
    return relatedKeys(this.key, rules).flatMap(errorOf)[0]?.message ?? null;
  }

  error(): string | null {
    for (const { entry } of this.host.controls?.held(this.key) ?? []) {
      if (entry.is === 'invalid') return entry.message;
    }
    return this.fieldError();
  }
}

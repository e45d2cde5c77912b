import type { Observable } from 'rxjs';
import { Listeners } from '../../operators/listeners.js';
import type { Queue } from '../../operators/queue.js';
import { watch } from '../../operators/watch.js';
import { copy } from '../../shared/json.js';
import { objectionKey, shownLayers } from '../document/document.js';
import type { Inlets } from '../inlets.js';
import type { Attachment, Control, FieldPort, HeldEntry } from '../ports.js';
import type { Step } from '../reduce/events.js';
import { fieldStatusOf } from '../reduce/select.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { FieldStatus } from '../types.js';
import type { View } from './view.js';

/** A control that is attached, and what it holds back. */
export interface Attached {
  readonly key: string;
  readonly control: Control;
  entry: HeldEntry | undefined;
}

/** What the fields of one view-model share. */
export interface FieldHost {
  readonly rules: Rules;
  readonly queue: Queue;
  readonly view: View;
  readonly inlets: Inlets;
  readonly attached: Set<Attached>;
  /** Those of `attached` that hold an entry. */
  readonly holding: Set<Attached>;
  isOver: boolean;
  /** Tells the field, and those that enclose it, that a control's entry has changed. */
  readonly entryChanged: (key: string) => void;
}

const BY_URGENCY: readonly FieldStatus[] = ['failed', 'saving', 'unsaved'];

/**
 * Answers for one field, and tells its streams when to look. If that is without a step, it is a
 * control's entry that has changed.
 */
export class FieldSource extends Listeners<Step | undefined> implements FieldPort {
  constructor(
    readonly key: string,
    readonly host: FieldHost,
  ) {
    super();
    if (host.isOver) this.complete();
  }

  set(value: unknown): void {
    const { rules, view, inlets } = this.host;
    const shown = shownLayers(view.state.document, rules);
    inlets.sendAimed(rules.shape.patchOf(this.key, value, shown), [this.key, value]);
  }

  /** The key of the value that is edited whole, if this field is a path into one. */
  private owner(): string | undefined {
    const { shape } = this.host.rules;
    return shape.above(this.key).find((outer) => shape.accepts(outer, true));
  }

  /** A path into a whole value has no edit of its own to drop, so it is set back. */
  private withdraw(): void {
    const { rules, view, inlets } = this.host;
    const { document, saving } = view.state;
    const owner = this.owner();
    const layers = [document.confirmed, flightOf(saving)?.edits ?? new Map()];
    const sent = (key: string): unknown => rules.shape.valueAt(key, layers);
    if (owner !== undefined && sent(owner)) this.set(sent(this.key));
    else inlets.send({ tag: 'withdraw', key: owner ?? this.key });
  }

  /** Its own key, and those of the fields that it holds or is a part of. */
  private related(): readonly string[] {
    const { key, host } = this;
    return [key, ...host.rules.shape.below(key), this.owner() ?? key];
  }

  private entries(): (HeldEntry | undefined)[] {
    const { holding, rules } = this.host;
    return [...holding]
      .filter(({ key }) => key === this.key || rules.shape.above(key).includes(this.key))
      .map(({ entry }) => entry);
  }

  status(): FieldStatus {
    const { view, rules } = this.host;
    const statuses = [
      ...this.related().map((key) => fieldStatusOf(view.state, key, rules)),
      ...this.entries().map((entry) => (entry?.is === 'invalid' ? 'failed' : 'unsaved')),
    ];
    return BY_URGENCY.find((status) => statuses.includes(status)) ?? 'saved';
  }

  objection(): string | null {
    const { view, rules } = this.host;
    const { objections } = view.state.document;
    const found = this.related().flatMap((key) => objections.get(objectionKey(key, rules)) ?? []);
    return found[0]?.message ?? null;
  }

  /** Its edit was refused and taken back. */
  isUndone(): boolean {
    const { unsaved } = this.host.view.state.document;
    return this.objection() !== null && !this.related().some((key) => unsaved.get(key));
  }

  error(): string | null {
    return this.entries().find((entry) => entry?.is === 'invalid')?.message ?? this.objection();
  }

  get objection$(): Observable<string | null> {
    return watch(this.host.queue, this, () => this.objection());
  }

  get initial(): unknown {
    return copy(this.host.rules.shape.valueAt(this.key, []));
  }

  unsent(): { readonly value: unknown } | undefined {
    const { view, rules } = this.host;
    const { document, saving } = view.state;
    const { confirmed, unsaved } = document;
    const isUnsent = (key: string): boolean | undefined => {
      const edit = unsaved.get(key);
      return edit && edit.intent !== flightOf(saving)?.edits.get(key)?.intent;
    };
    if (!this.related().some(isUnsent)) return undefined;
    return { value: copy(rules.shape.valueAt(this.key, [confirmed, unsaved])) };
  }

  attach(control: Control): Attachment {
    const { key, host } = this;
    const { partEditors } = host.inlets;
    const attached: Attached = { key, control, entry: undefined };
    const count = (change: number): void => {
      if (control.editsParts) partEditors.set(key, (partEditors.get(key) ?? 0) + change);
    };
    const hold = (entry: HeldEntry | undefined): void => {
      if (!host.attached.has(attached) || entry === attached.entry) return;
      attached.entry = entry;
      host.holding[entry ? 'add' : 'delete'](attached);
      host.entryChanged(key);
    };
    host.attached.add(attached);
    count(1);
    return {
      hold,
      withdraw: () => this.withdraw(),
      detach() {
        hold(undefined);
        if (host.attached.delete(attached)) count(-1);
      },
    };
  }
}

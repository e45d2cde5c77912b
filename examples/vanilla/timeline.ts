import type { Mark, Outcome } from './marks.js';

/** One moment of the diagram: an event, or an intent with the upload that came straight from it. */
export interface Column {
  readonly id: number;
  readonly source: string;
  readonly event?: {
    readonly kind: 'intent' | 'sync' | 'load';
    readonly topic: string;
    readonly label: string;
    /** A run of like events, such as the steps of a dragged slider, shares one marble. */
    readonly count: number;
  };
  readonly upload?: { readonly label: string; readonly outcome: Outcome };
}

export const MOST_COLUMNS = 40;

/** The diagram after one more mark. */
export function extend(columns: readonly Column[], mark: Mark): readonly Column[] {
  const { source } = mark;
  const last = columns.at(-1);
  const append = (part: Pick<Column, 'event' | 'upload'>) =>
    [...columns, { id: (last?.id ?? 0) + 1, source, ...part }].slice(-MOST_COLUMNS);
  const amend = (column: Column, part: Pick<Column, 'event' | 'upload'>) =>
    columns.map((other) => (other === column ? { ...column, ...part } : other));

  if (mark.kind === 'outcome') {
    // A view-model has one save in flight at a time, so this is the one that ended.
    const sent = columns.find((c) => c.source === source && c.upload?.outcome === 'saving');
    if (!sent?.upload) return columns;
    return amend(sent, { upload: { ...sent.upload, outcome: mark.outcome } });
  }

  const { kind, topic, label } = mark;
  const open = last?.upload ? undefined : last;

  if (kind === 'upload') {
    const upload = { label, outcome: 'saving' } as const;
    const isCause = open?.source === source && open.event?.kind === 'intent';
    return isCause ? amend(open, { upload }) : append({ upload });
  }

  if (kind !== 'sync' && open?.event?.kind === kind && open.event.topic === topic) {
    return amend(open, { event: { kind, topic, label, count: open.event.count + 1 } });
  }
  return append({ event: { kind, topic, label, count: 1 } });
}

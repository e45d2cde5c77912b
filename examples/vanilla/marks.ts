import type { TaggedEvent, ViewModel } from 'intent-sync';
import { defer, mergeMap, type Observable } from 'rxjs';

export type Outcome = 'saving' | 'saved' | 'refused' | 'failed';

/** An event in the diagram's terms. `source` names the view-model; `topic`, the fields. */
export type Mark = { readonly source: string } & (
  | {
      readonly kind: 'intent' | 'sync' | 'load' | 'upload';
      readonly topic: string;
      readonly label: string;
    }
  | { readonly kind: 'outcome'; readonly outcome: Outcome }
);

type Entry = [path: string, value: unknown];

const leavesOf = (group: object, prefix = ''): Entry[] =>
  Object.entries(group).flatMap(([key, value]: Entry): Entry[] =>
    typeof value === 'object' && value
      ? leavesOf(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );

function describe([path, value]: Entry): string {
  const key = path.slice(path.lastIndexOf('.') + 1);
  if (typeof value === 'boolean') return `${key} ${value ? 'on' : 'off'}`;
  return path.startsWith('profile.') ? `“${String(value)}”` : `${key} ${String(value)}`;
}

const about = (entries: Entry[]) => ({
  topic: entries.map(([key]) => key).join(),
  label: entries.map(describe).join(', ') || 'no change',
});

/** What `events$` says, cut down to what the diagram draws. */
export function marksOf<V extends object, W extends object>(
  source: string,
  viewModel: ViewModel<V, W>,
): Observable<Mark> {
  return defer(() => {
    // The server pushes whole documents, and a marble has room only for what is new.
    let heard = new Map<string, unknown>();
    function news(wire: W | undefined): Entry[] {
      const before = heard;
      heard = new Map(leavesOf(wire ?? {}));
      return [...heard].filter(([key, value]) => key !== 'revision' && before.get(key) !== value);
    }

    function marks(event: TaggedEvent<V, W>): Mark[] {
      switch (event.tag) {
        case 'intent':
          return [{ source, kind: 'intent', ...about(leavesOf(event.patch)) }];
        case 'sync':
          return [{ source, kind: 'sync', ...about(news(event.wire)) }];
        case 'loaded':
          news(event.wire);
          return [{ source, kind: 'load', topic: '', label: 'load' }];
        case 'upload':
          return [{ source, kind: 'upload', ...about(leavesOf(event.changes)) }];
        case 'saved':
          return [{ source, kind: 'outcome', outcome: 'saved' }];
        case 'failed': {
          const isRefused = viewModel.state.error?.kind === 'rejected';
          return [{ source, kind: 'outcome', outcome: isRefused ? 'refused' : 'failed' }];
        }
        default:
          return [];
      }
    }

    return viewModel.events$.pipe(mergeMap(marks));
  });
}

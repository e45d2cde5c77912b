/** An event of `events$`. Later versions may add tags, so ignore those that you do not know. */
export type TaggedEvent<V, W = Partial<V>> =
  | { readonly tag: 'intent'; readonly patch: Partial<V> }
  | { readonly tag: 'sync'; readonly wire: W }
  | { readonly tag: 'upload'; readonly changes: Partial<V>; readonly id: string }
  | { readonly tag: 'loaded'; readonly wire: W | undefined }
  | { readonly tag: 'sourceFailed' | 'unreadable'; readonly error: unknown }
  | { readonly tag: 'saved' | 'failed' | 'loadFailed' | 'storage' | 'online' | Cue | Command };

/** A timer, the page or the remote says that it is time for something. */
export type Cue = 'due' | 'retry' | 'retryLoad' | 'gap' | 'poll' | 'visible';

/** A call of the view-model's method of that name. */
export type Command =
  'start' | 'refresh' | 'save' | 'discard' | 'dismissError' | 'clear' | 'dispose';

import type { LongNumbers } from './long-numbers.js';
import type { Options } from './options.js';
import type { Tags } from './tags.js';

/** What the loads, saves and pushes of one remote share. */
export interface Endpoint {
  readonly url: string;
  readonly options: Options;
  readonly tags: Tags;
  readonly numbers: LongNumbers;
  /** The document has been heard since the last save that may have landed unanswered. */
  isSure: boolean;
}

import { isRecord, own, same } from '../shared/json.js';

/** Whether `answer` holds every value of `sent`. A `null` that was sent may have removed its key. */
export const shows = (answer: unknown, sent: unknown): boolean =>
  isRecord(sent)
    ? isRecord(answer) && Object.keys(sent).every((key) => shows(own(answer, key), sent[key]))
    : same(answer ?? null, sent ?? null);

import { Subject } from 'rxjs';

/** Pairs of toggles, named as binary numbers: `2` is first on, second off. */
export const pairs = {
  0: { first: false, second: false },
  1: { first: false, second: true },
  2: { first: true, second: false },
  3: { first: true, second: true },
};

/** `api`, with a stream of what it was asked to save. */
export function spyOn(api) {
  const upload$ = new Subject();
  const update = (values) => {
    upload$.next(values);
    return api.update(values);
  };
  return { upload$, update };
}

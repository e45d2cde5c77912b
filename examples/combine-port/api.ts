import { map, timer, type Observable } from 'rxjs';

export interface Toggles {
  readonly first: boolean;
  readonly second: boolean;
}

export const BOTH_OFF: Toggles = { first: false, second: false };

export interface Api {
  update(values: Toggles): Observable<Toggles>;
}

/** Answers after a second with both values inverted, which shows whose word the view takes. */
export function mockApi(shouldFail: () => boolean): Api {
  return {
    update: ({ first, second }) =>
      timer(1000).pipe(
        map(() => {
          if (shouldFail()) throw new Error('The server could not save this.');
          return { first: !first, second: !second };
        }),
      ),
  };
}

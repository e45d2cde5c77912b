import { marbles } from 'rxjs-marbles/jest';
import { mockApi } from '../../../examples/combine-port/api.js';
import { pairs } from './support.js';

describe('the mock API', () => {
  it(
    'answers after one second with both values inverted',
    marbles((m) => {
      m.expect(mockApi(() => false).update(pairs[2])).toBeObservable('1s (1|)', pairs);
    }),
  );

  it(
    'fails after one second when told to',
    marbles((m) => {
      const error = new Error('The server could not save this.');
      m.expect(mockApi(() => true).update(pairs[2])).toBeObservable('1s #', {}, error);
    }),
  );
});

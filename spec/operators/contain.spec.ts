import { Observable } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { contain } from '../../src/operators/contain';
import { unhandledDuring } from '../support/fixtures';

describe('contain', () => {
  it.each(['|', '-', '-a-b-|', '-a-#'])('mirrors %s', (marble) =>
    marbles((m) => {
      m.expect(contain(m.cold(marble))).toBeObservable(marble);
    })(),
  );

  it('reports a teardown that throws, in place of throwing', async () => {
    const subscription = contain(new Observable(() => () => JSON.parse('{'))).subscribe();
    const unhandled = await unhandledDuring(() => subscription.unsubscribe());
    expect(unhandled).toMatchObject([{ errors: [{ name: 'SyntaxError' }] }]);
  });
});

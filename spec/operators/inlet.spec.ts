import { marbles } from 'rxjs-marbles/jest';
import { Inlet } from '../../src/operators/inlet';

it(
  'an Inlet tags its values, outlives its sources, hands their errors on, and is ended by its owner',
  marbles((m) => {
    const completes = '-a|-------';
    const fails = '    ---b#-----';
    const goesOn = '   -----c---d';
    const end = '      -------z--';
    const expected = ' -a-b-c-|--';
    const tagged = '   -A-B-C-|--';
    const onError = jest.fn();
    const inlet$ = new Inlet((value) => value.toUpperCase(), onError);
    for (const source of [completes, fails, goesOn]) m.hot(source).subscribe(inlet$);
    m.hot(end).subscribe(() => inlet$.end());
    m.expect(inlet$).toBeObservable(expected);
    m.expect(inlet$.tagged$).toBeObservable(tagged);
    m.flush();
    expect(onError.mock.calls).toEqual([['error']]);
  }),
);

import fc from 'fast-check';
import { JsonMap } from '../../src/storage/json-map';

describe('a JsonMap', () => {
  it('prints what JSON.stringify would, whatever was set between two prints', () => {
    const key = fc.oneof(fc.constantFrom('a', '1', '__proto__', '"\\\n'), fc.string());
    const value = fc.oneof(fc.jsonValue(), fc.constantFrom(undefined, Math.abs));
    const batches = fc.array(fc.array(fc.tuple(key, value)));
    const property = fc.property(batches, (rounds) => {
      const map = new JsonMap();
      for (const round of rounds) {
        for (const [name, item] of round) map.set(name, item);
        const whole = JSON.stringify(Object.fromEntries(map));
        expect(JSON.parse(map.print())).toEqual(JSON.parse(whole));
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('serialises only what was set since', () => {
    const toJSON = jest.fn(() => 1);
    const map = new JsonMap().set('a', { toJSON });
    map.print();
    expect(map.set('b', 2).print()).toBe('{"a":1,"b":2}');
    expect(toJSON).toHaveBeenCalledTimes(1);
  });

  it('fails for as long as it holds what JSON cannot, and then prints everything', () => {
    const map = new JsonMap().set('a', 1).set('b', 2n).set('c', 3);
    expect(() => map.print()).toThrow(/BigInt/);
    expect(() => map.print()).toThrow(/BigInt/);
    expect(map.set('b', 2).print()).toBe('{"a":1,"b":2,"c":3}');
  });
});

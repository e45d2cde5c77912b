import fc from 'fast-check';
import { JsonMap } from '../../src/storage/json-map';

it('a JsonMap prints the members that it was last given', () => {
  const key = fc.oneof(fc.nat(80).map(String), fc.constantFrom('', '"', '\\', '__proto__'));
  const change = fc.tuple(key, fc.constantFrom(undefined, null, 0, '",', { a: [] }), fc.boolean());
  fc.assert(
    fc.property(fc.array(change, { maxLength: 150, size: 'max' }), (changes) => {
      const [map, model] = [new JsonMap(JSON.stringify), new Map()];
      const check = () =>
        expect(JSON.stringify(JSON.parse(map.print()))).toBe(
          JSON.stringify(Object.fromEntries(model)),
        );
      for (const [name, value, isPrinted] of changes) {
        map.set(name, value);
        model.set(name, value);
        if (isPrinted) check();
      }
      check();
    }),
    { seed: 1, numRuns: 30 },
  );
});

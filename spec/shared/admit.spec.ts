import fc from 'fast-check';
import { admit } from '../../src/shared/admit';

const AS_JSON = { depth: 0, isJson: true };
const objectsIn = (value) =>
  value && typeof value === 'object' ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

describe('admit', () => {
  it('gives an equal JSON value that shares no object with it', () => {
    const check = (value) => {
      const admitted = admit(value, AS_JSON);
      expect(JSON.stringify(admitted)).toBe(JSON.stringify(value));
      expect(objectsIn(admitted).filter((it) => objectsIn(value).includes(it))).toEqual([]);
    };
    fc.assert(fc.property(fc.jsonValue(), check), { seed: 1 });
  });

  it('as JSON throws a TypeError, or gives what JSON reads back unchanged', () => {
    const anything = fc.anything({
      maxDepth: 2,
      withBigInt: true,
      withMap: true,
      withSet: true,
      withSparseArray: true,
      withTypedArray: true,
    });
    const check = (value) => {
      let admitted;
      try {
        admitted = admit(value, AS_JSON);
      } catch (error) {
        return error instanceof TypeError && /JSON cannot/.test(error.message);
      }
      expect(JSON.parse(JSON.stringify(admitted))).toEqual(admitted);
    };
    fc.assert(
      fc.property(
        anything.filter((it) => !fc.stringify(it).includes('-0')),
        check,
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  it('counts the levels that enclose the value', () => {
    expect(admit([[1]], { depth: 62 })).toEqual([[1]]);
    expect(() => admit([[1]], { depth: 63 })).toThrow('deeper than 64');
  });

  it('keeps an instance, unless it is asked to copy it or to make JSON', () => {
    const row = new (class Row {
      id = 1;
    })();
    expect(admit(row, { depth: 0 })).toBe(row);
    expect(admit(row, { depth: 0, copiesAll: true })).toStrictEqual({ id: 1 });
    expect(admit(row, AS_JSON)).toStrictEqual({ id: 1 });
  });

  it.each([
    ['letters', 'x', (text) => text],
    ['letters of three bytes', '字', (text) => text],
    ['pairs of surrogates', '😀', (text) => [text]],
    ['characters that JSON escapes', '\u0001', (text) => ({ text })],
    ['a key', 'x', (text) => ({ [text]: 1 })],
  ])('weighs %s in bytes of JSON, to the last one', (_, character, wrap) => {
    const weigh = (text) => Buffer.byteLength(JSON.stringify(wrap(text)));
    const [room, each] = [5 * 2 ** 20 - weigh(''), weigh(character) - weigh('')];
    const full = character.repeat(Math.floor(room / each)) + 'x'.repeat(room % each);
    expect(() => admit(wrap(full), AS_JSON)).not.toThrow();
    expect(() => admit(wrap(`${full}x`), AS_JSON)).toThrow('larger than 5 MB');
  });

  it('takes a long text that is not going to be written', () => {
    const text = 'x'.repeat(6 * 2 ** 20);
    expect(admit([text], { depth: 0 })).toHaveLength(1);
    expect(() => admit([text], AS_JSON)).toThrow('larger than 5 MB');
  });
});

import { sharedGetter } from '../../src/shared/getter';

describe('sharedGetter', () => {
  const withCount = sharedGetter('count');

  it('reads anew each time, and each object reads its own', () => {
    let count = 0;
    const [rising, fixed] = [withCount({}, () => ++count), withCount({}, () => 9)];
    expect([rising.count, fixed.count, rising.count]).toEqual([1, 9, 2]);
  });

  it('looks like plain data to a spread, JSON, a clone and a proxy', () => {
    const object = withCount({ name: 'a' }, () => 1);
    const copies = [{ ...object }, JSON.parse(JSON.stringify(object)), structuredClone(object)];
    for (const seen of [object, new Proxy(object, {}), ...copies]) {
      expect(seen).toEqual({ name: 'a', count: 1 });
    }
  });

  it('gives all objects the same getter', () => {
    const getterOf = (object) => Object.getOwnPropertyDescriptor(object, 'count').get;
    expect(getterOf(withCount({}, () => 1))).toBe(getterOf(withCount({}, () => 2)));
  });
});

import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { memoryStore } from 'intent-sync/testing';

const open = (store) =>
  createViewModel({ initial: { on: false }, upload: 'manual', storage: persist('a', { store }) });

describe('memoryStore', () => {
  it('keeps an edit for the next view-model on it, at once, and for no other store', () => {
    const store = memoryStore();
    const first = open(store);
    first.field('on').set(true);
    first.dispose();
    expect(open(store).state).toMatchObject({ values: { on: true }, unsaved: ['on'] });
    expect(open(memoryStore()).state).toMatchObject({ values: { on: false }, unsaved: [] });
  });

  it.each(['a', '', '__proto__', 'constructor'])('answers as localStorage does for "%s"', (key) => {
    const { getItem, setItem, removeItem } = memoryStore();
    expect(getItem(key)).toBeNull();
    setItem(key, '');
    expect(getItem(key)).toBe('');
    removeItem(key);
    removeItem(key);
    expect(getItem(key)).toBeNull();
  });
});

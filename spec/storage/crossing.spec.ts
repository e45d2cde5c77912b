/** @jest-environment jsdom */
// Saves of several tabs cross on one field. The test says when each lands, and when it is answered.
import { Subject, of } from 'rxjs';
import { installBrowser } from './support/browser.js';
import { eachTest, wait } from './support/world.js';

let world, document, saves;
eachTest((it) => {
  world = it;
  document = { name: 'old', bio: '' };
  saves = [];
});

async function openTabs(count, newsMs, options = {}) {
  installBrowser(() => newsMs);
  function save({ changes }) {
    const reply$ = new Subject();
    saves.push({
      changes,
      land: (stored = changes) => void (document = { ...document, ...stored }),
      answer: (body) => (reply$.next(body), wait(10)),
      fail: (status) => (reply$.error(Object.assign(new Error('no'), { status })), wait(10)),
    });
    return reply$;
  }
  const remote = { load: () => of(document), save };
  const tabs = Array.from({ length: count }, () =>
    world.open({ initial: document, remote, ...options }),
  );
  await wait(1000);
  return tabs;
}

async function enter(tab, patch) {
  tab.edit(patch);
  await wait(10);
}

async function succeed(index, body) {
  saves[index].land();
  await saves[index].answer(body);
}

const names = () => saves.map(({ changes }) => changes.name);

it('a tab sends its later edit although another has saved it, if its older save landed last', async () => {
  const [one, two] = await openTabs(2, 200);
  await enter(one, { name: 'first' });
  await enter(two, { name: 'second' });
  await enter(two, { name: 'third' });
  await wait(300);
  await succeed(0);
  await succeed(2);
  await succeed(1);
  expect(names()).toEqual(['first', 'second', 'third', 'third']);
});

it("one tab's refusal does not stop another's repeat", async () => {
  const tabs = await openTabs(3, 0);
  for (const [index, name] of ['bad', 'second', 'third'].entries())
    await enter(tabs[index], { name });
  await succeed(2);
  await saves[0].fail(422);
  await succeed(1);
  expect(names()).toEqual(['bad', 'second', 'third', 'third']);
});

it('a repeat follows an older save that was tidied and answered unclearly', async () => {
  const [one, two] = await openTabs(2, 0);
  await enter(one, { name: 'first' });
  await enter(two, { name: 'second' });
  await succeed(1);
  saves[0].land({ name: 'fir' });
  await saves[0].answer({ success: true, error: { code: 0 } });
  expect(names()).toEqual(['first', 'second', 'second']);
});

it('a repeat outlasts the refusal of a field that went with it', async () => {
  const [one, two] = await openTabs(2, 0);
  await enter(one, { name: 'first' });
  await enter(two, { name: 'second' });
  await enter(one, { bio: 'bad' });
  saves[1].land();
  await succeed(0);
  await saves[1].answer();
  await saves[2].fail(422);
  await saves[3].fail(422);
  expect(saves.slice(3).map(({ changes }) => changes)).toEqual([
    { bio: 'bad' },
    { name: 'second' },
  ]);
});

it("an edit goes again if the load that verifies it shows another tab's older save", async () => {
  const [one, two] = await openTabs(2, 0, { verify: true });
  await enter(one, { name: 'first' });
  await enter(two, { name: 'second' });
  saves[1].land();
  saves[0].land();
  await saves[1].answer();
  expect([names(), two.state.values.name]).toEqual([['first', 'second', 'second'], 'second']);
});

it('a value that two tabs have sent is not sent a third time because it was tidied', async () => {
  const [one, two] = await openTabs(2, 0);
  await enter(one, { name: 'first' });
  await enter(two, { name: 'second' });
  await succeed(0);
  for (const save of saves.slice(1)) await save.answer({ name: 'sec' });
  expect([names(), one.field('name').error]).toEqual([['first', 'second', 'second'], null]);
});

it('a later edit of the same value outlasts a save that a load did not show', async () => {
  const [one, two] = await openTabs(2, 0, { verify: true });
  await enter(one, { name: 'first' });
  await enter(two, { name: 'old' });
  await enter(two, { name: 'first' });
  await saves[0].answer();
  expect([names(), two.state.values.name]).toEqual([['first', 'old', 'first'], 'first']);
});

it('discard() does not bring back a save that another tab took back unheard', async () => {
  const [one, two] = await openTabs(2, 200);
  await enter(one, { name: 'first' });
  await wait(300);
  two.discard();
  one.edit({ name: 'second' });
  one.discard();
  await saves[0].fail(503);
  await wait(5000);
  expect([names(), one.state.values.name]).toEqual([['first'], 'old']);
});

it('save() is false if another tab discards an edit back to the confirmed value', async () => {
  const [one, two] = await openTabs(2, 0);
  await enter(one, { name: 'first' });
  await enter(one, { name: 'old' });
  const isSaved = one.save();
  two.discard();
  await wait(10);
  expect(await isSaved).toBe(false);
});

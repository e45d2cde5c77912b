import { expect, test } from './stage.js';

// The seed fixes the keys, the pauses and the server's delays. How they interleave is up to the
// browser's real timers, and the properties must hold for every interleaving.
const SEEDS = [1, 2, 3, 4, 5, 6];
const STEPS = 70;

/** A linear congruential generator: `random(n)` is a whole number below `n`. */
function seeded(seed) {
  let state = seed * 7919;
  return (below) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * below);
}

const normalise = (text) => text.trim().replace(/\/+$/, '').toUpperCase();
const isInvalid = (text) => text.endsWith('#');
const isRefused = (text) => text.endsWith('.');

/** Runs in the page: a slow server that normalises and refuses, and answers in one of three ways. */
function startServer({ delays, options }) {
  const sleep = () => new Promise((resolve) => setTimeout(resolve, delays.pop() ?? 0));
  window.server = { x: '', work: Promise.resolve() };

  async function answer(text) {
    await sleep();
    if (isRefused(text)) throw Object.assign(new Error('Refused'), { status: 422 });
    const document = { x: (server.x = normalise(text)) };
    const way = delays.length % 3;
    if (way === 0) return document;
    if (way === 1) push(document);
    else server.late = sleep().then(() => push(document));
    return way === 1 ? document : undefined;
  }

  function save({ changes }) {
    uploads.push(changes.x);
    const answered = server.work.then(() => answer(changes.x));
    server.work = answered.catch(() => undefined).then(() => server.late);
    return answered;
  }

  bindForm($('form'), start({ x: '' }, { remote: { save }, debounceMs: 15, ...options }));
}

/** What a key does to a text box that nothing else writes to. */
function press({ text, caret }, key) {
  const put = (from, added) => ({
    text: text.slice(0, from) + added + text.slice(caret),
    caret: from + added.length,
  });
  const to = (at) => ({ text, caret: Math.max(0, Math.min(at, text.length)) });
  if (key === 'Backspace') return put(Math.max(caret - 1, 0), '');
  if (key === 'ArrowLeft') return to(caret - 1);
  if (key === 'ArrowRight') return to(caret + 1);
  return put(caret, key);
}

const KEYS = [...'abc //..##', 'Backspace', 'Backspace', 'ArrowLeft', 'ArrowRight', 'ArrowRight'];

for (const seed of SEEDS) {
  const options = { optimistic: seed % 3 !== 0, onReject: seed % 2 ? 'revert' : 'keep' };

  test(`seed ${seed}: only typed text is uploaded, and the last valid one lands`, async ({
    page,
    stage,
  }) => {
    const random = seeded(seed);
    await stage('<form><input name="x" id="x" pattern=".*[^#]"></form>');
    await page.evaluate(`normalise = ${normalise}; isRefused = ${isRefused}; 0`);
    const delays = Array.from({ length: 200 }, () => random(50));
    await page.evaluate(startServer, { delays, options });

    const typed = new Set();
    let box = { text: '', caret: 0 };
    let last = '';

    async function type(key) {
      await page.keyboard.press(key);
      const before = box.text;
      box = press(box, key);
      if (box.text !== before) typed.add((last = box.text));
    }

    const focus = async () =>
      (box = await page.evaluate(() => {
        x.focus();
        x.setSelectionRange(x.value.length, x.value.length);
        return { text: x.value, caret: x.value.length };
      }));

    async function settle() {
      const isSaved = await page.evaluate(
        'vm.save().then((result) => server.work.then(() => result))',
      );
      if (isInvalid(last)) expect(isSaved).toBe(false);
      else if (!isRefused(last)) expect(await page.evaluate('server.x')).toBe(normalise(last));
    }

    await focus();
    for (let step = 0; step < STEPS; step++) {
      const roll = random(100);
      if (roll < 70) await type(KEYS[random(KEYS.length)]);
      else if (roll < 88) await page.waitForTimeout(random(80));
      else if (roll < 94) await settle();
      else {
        await page.evaluate('x.blur()');
        await page.waitForTimeout(random(40));
        await focus();
      }
      expect(await page.evaluate('({ text: x.value, caret: x.selectionStart })')).toEqual(box);
    }

    await page.keyboard.press('ControlOrMeta+a');
    box = { text: '', caret: 0 };
    for (const key of 'end/') await type(key);
    await settle();
    await page.evaluate('x.blur()');
    await expect(page.locator('#x')).toHaveValue('END');

    const uploads = await page.evaluate('uploads');
    expect(uploads.length).toBeGreaterThan(1);
    expect(uploads.filter((text) => !typed.has(text) || isInvalid(text))).toEqual([]);
  });
}

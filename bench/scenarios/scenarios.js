// Each scenario is given a stage with a launched app, and gives a verdict.

const onlyIf = (condition, verdict) => (condition ? verdict : 'fail');

async function toggleFiveTimes(stage, { gapMs, arriveInOrder }) {
  stage.server.holding = ['save'];
  for (const value of [true, false, true, false, true]) await stage.edit('a', value, gapMs);
  await stage.wait();
  if (arriveInOrder) for (const request of stage.server.held) request.arrive();
  // Of the saves that are in flight together, the second finishes last. It carries `a: false`.
  while (stage.server.held.length > 0) {
    const [first, second, ...later] = stage.server.held;
    for (const request of [first, ...later, second]) {
      request?.answer();
      await stage.wait();
    }
  }
  await stage.settle();
  return stage.verdict('00 10 00 10 00 10');
}

async function editAndRestart(stage) {
  await stage.edit('a', true);
  await stage.kill();
  stage.server.holding = [];
  stage.setOnline(true);
  await stage.launch();
  await stage.wait(1000);
  return stage.verdict('10');
}

export const SCENARIOS = {
  async 'S1 A stored value shows at the start, and is not uploaded'(stage) {
    stage.server.push({ a: true });
    await stage.settle();
    await stage.kill();
    stage.server.holding = ['load'];
    await stage.launch();
    const isRestored = stage.shown[0] === '10';
    await stage.settle();
    return onlyIf(isRestored && stage.server.saves.length === 0, stage.verdict('10'));
  },

  async 'S2 A push shows, and is not uploaded'(stage) {
    stage.server.push({ a: true });
    await stage.settle();
    return onlyIf(stage.server.saves.length === 0, stage.verdict('00 10'));
  },

  async 'S3 The user repeats an edit that a push undid'(stage) {
    await stage.edit('a', true);
    stage.server.push({ a: false });
    await stage.wait();
    await stage.edit('a', true);
    await stage.settle();
    return stage.verdict('00 10 00 10');
  },

  async 'S4 An old load answers after a save'(stage) {
    stage.server.holding = ['load'];
    stage.app.refresh();
    await stage.wait();
    stage.server.held[0].arrive();
    stage.server.holding = [];
    await stage.edit('a', true);
    await stage.settle();
    return stage.verdict('00 10');
  },

  'S5a Five toggles 15 ms apart, replies overtake each other': (stage) =>
    toggleFiveTimes(stage, { gapMs: 15, arriveInOrder: true }),

  'S5b Five toggles 80 ms apart, saves overtake each other': (stage) =>
    toggleFiveTimes(stage, { gapMs: 80 }),

  async 'S5c Those five toggles take two saves at most'(stage) {
    await toggleFiveTimes(stage, { gapMs: 80 });
    const { length } = stage.server.saves;
    return length <= 2 ? 'pass' : `${length} saves`;
  },

  async 'S6 A push of `b` crosses a save of `a`'(stage) {
    stage.server.holding = ['save'];
    await stage.edit('a', true);
    stage.server.push({ b: true });
    await stage.wait();
    await stage.settle();
    return stage.verdict('00 10 11');
  },

  async 'S7 A save gets a 503'(stage) {
    stage.server.holding = ['save'];
    await stage.edit('a', true);
    stage.server.held[0].fail(503);
    await stage.settle();
    return stage.verdict('00 10');
  },

  async 'S8 `a` is refused after the user has set `b`'(stage) {
    stage.server.refusesA = true;
    stage.server.holding = ['save'];
    await stage.edit('a', true);
    await stage.edit('b', true);
    await stage.settle();
    return stage.verdict('00 10 11 01');
  },

  'S9a The app is killed with an offline edit'(stage) {
    stage.setOnline(false);
    return editAndRestart(stage);
  },

  'S9b The app is killed with a save in flight'(stage) {
    stage.server.holding = ['save'];
    return editAndRestart(stage);
  },

  async 'S10 A reply is lost, and the user toggles back'(stage) {
    stage.server.holding = ['save'];
    await stage.edit('a', true);
    stage.server.holding = [];
    const [save] = stage.server.held;
    save.arrive();
    save.fail(0);
    await stage.wait(20);
    await stage.edit('a', false);
    await stage.settle();
    return stage.verdict('00 10 00');
  },

  async 'S11 A subscriber sets `b` when it sees `a`'(stage) {
    let hasReacted = false;
    stage.app.watch(({ a }) => {
      if (!a || hasReacted) return;
      hasReacted = true;
      stage.app.edit('b', true);
    });
    // The subscriber that is judged comes after the one that edits.
    stage.shown = stage.record();
    await stage.edit('a', true);
    await stage.settle();
    return stage.verdict('00 10 11', '00 11');
  },

  async 'S12 Another device set `b`, unheard; the user sets `a`'(stage) {
    stage.server.write({ b: true });
    await stage.edit('a', true);
    await stage.settle();
    return stage.verdict('00 10 11');
  },

  async 'S13 `a` and `b` are set in one tick; `a` is refused'(stage) {
    stage.server.refusesA = true;
    stage.app.edit('a', true);
    await stage.edit('b', true);
    await stage.settle();
    return stage.verdict('00 10 11 01', '00 11 01');
  },
};

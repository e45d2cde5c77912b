import { isInCollection, orDefault } from '../cells.js';
import { ensure } from '../rules.js';
import { FATAL } from './refusals.js';
import * as user from './user.js';
import { is } from './values.js';
import { World } from './world.js';

/** Time enough for three tries of an upload, and then for each intent's own, at the longest waits. */
const PATIENCE_MS = 300_000;

function act(world, action) {
  const { server } = world;
  const device = world.devices[action.device % world.devices.length];
  const place = action.tab % device.tabs.length;
  const tab = device.tabs[place];
  const actions = {
    edit: () => user.edit(tab, action.values),
    save: () => user.save(tab),
    discard: () => user.discard(tab, action.cell),
    refresh: () => tab.vm.refresh(),
    dismiss: () => tab.vm.dismissError(),
    restart: () => device.open(place),
    leave() {
      user.leave(tab);
      device.open(place);
    },
    close: () => device.liveTabs.length > 1 && tab.kill(),
    cut: () => tab.line.stream?.close(),
    outage() {
      device.isDown = !device.isDown;
      for (const { line } of device.liveTabs) line.stream?.close();
    },
    key() {
      device.isKeyExpired = !device.isKeyExpired;
      device.mayBeStopped = true;
      if (!device.isKeyExpired) user.save(tab);
    },
    elsewhere() {
      const { cell } = action;
      server.write(cell, world.newValue(cell, 'plain', server.now.values[cell]));
      world.note('server', `has v${server.now.version}: ${JSON.stringify(server.now.document)}`);
    },
  };
  if (['refresh', 'dismiss', 'cut', 'outage', 'key'].includes(action.type)) tab.note(action.type);
  actions[tab.isAlive ? action.type : 'restart']();
}

/** Whether the manual says that edits may be waiting for the user to call `save()`. */
const mayNeedSave = ({ options, device }) =>
  options.upload === 'manual' || options.onReject === 'keep' || device.mayBeStopped;

/** A value that always gets a 500 holds up only its own intent, and its field says why. */
async function outlastFatal(world, clock) {
  const isFatal = ({ value }) => is('fatal', value);
  const heldUp = ({ choices, options, mayBeStopped }) => {
    if (options.upload === 'manual' || options.onReject === 'keep' || mayBeStopped) return [];
    const fatal = Object.values(choices.all).flat().filter(isFatal);
    return choices.owed.filter(([cell, choice]) =>
      isFatal(choice)
        ? choice.tab.isAlive && choice.tab.vm.field(cell).error !== FATAL.body.message
        : !fatal.some(({ intent }) => intent === choice.intent),
    );
  };
  if (!world.devices.some(({ choices }) => choices.owed.some(([, it]) => isFatal(it)))) return;
  world.count('histories that end with a value which always gets a 500');
  for (let ms = 0; world.devices.flatMap(heldUp).length; ms += 5000) {
    const [[cell, choice]] = world.devices.flatMap(heldUp);
    const fate = isFatal(choice) ? "does not show the server's words" : 'waits behind a 500';
    ensure(ms < PATIENCE_MS, 'G2', () => `${cell} = ${choice.value} ${fate}`);
    await clock.pass(5000, () => world.check());
  }
}

/** All faults end, and each user does what the screen asks for, and no more. */
async function quieten(world, clock) {
  const { server, tabs } = world;
  const rest = () => clock.pass(Infinity, () => world.check());
  world.note('', 'the faults end');
  for (const device of world.devices) device.isDown = device.isKeyExpired = false;
  await outlastFatal(world, clock);
  server.mend('fatal');
  await rest();
  world.schedule.fates.length = 0;

  for (const kind of ['invalid', 'ignored', 'clamped']) server.mend(kind);
  for (const tab of tabs.filter(mayNeedSave)) {
    user.save(tab);
    await rest();
  }
  // Without events, only a load tells of another's change.
  if (!server.habits.events || world.isMisled) for (const tab of tabs) tab.vm.refresh();
  await rest();
}

function checkQuiet(world) {
  for (const { choices } of world.devices) {
    for (const [cell, { value }] of choices.owed) {
      const isHeld = orDefault(cell, world.server.now.values[cell]) === value;
      ensure(isHeld, 'G2', () => `the edit ${cell} = ${value} is lost`);
    }
  }
  for (const { name, vm, screen, cells, device } of world.tabs) {
    const { unsaved } = vm.state;
    ensure(!unsaved.length, 'G2', () => `${unsaved} is never saved in ${name}`);
    for (const cell of cells) {
      const [shown, held] = [screen.shown[cell], world.server.now.values[cell]];
      // A leaf that no load has ever carried may be write-only, so it keeps what was sent.
      if (held === undefined && !isInCollection(cell) && device.assumed[cell].has(shown)) continue;
      const what = () => `${name} shows ${cell} = ${shown}, the server holds ${held}`;
      ensure(shown === orDefault(cell, held), 'G6', what);
    }
    ensure(vm.connection.live, 'G6', () => `${name} is not live`);
    screen.checkSaved();
  }
}

export async function play(history, clock) {
  clock.reset(true);
  const world = new World(history);
  try {
    for (const device of history.devices) world.addDevice(device);
    for (const action of history.script) {
      await clock.pass(action.wait);
      world.check();
      act(world, action);
    }
    await quieten(world, clock);
    world.check();
    checkQuiet(world);

    world.schedule.post = () => undefined;
    for (const tab of world.tabs) tab.dispose();
    await clock.pass(0);
    const isClean = !clock.timers.length && !world.server.listeners.size && world.browser.isEmpty;
    ensure(isClean, 'G8', () => 'something outlives dispose()');
  } catch (error) {
    world.fail(error);
    // Their requests would count against the next history's allowance for `keepalive`.
    for (const tab of world.tabs) tab.kill();
    await clock.pass(0).catch(() => undefined);
  }
  return world;
}

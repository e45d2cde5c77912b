import { Device } from './device.js';
import { Disk } from './disk.js';
import { Network } from './network.js';
import { ruleOf } from './rules.js';
import * as user from './user.js';
import { World } from './world.js';

function setDown({ network }, device, isDown) {
  network.down[isDown ? 'add' : 'delete'](device);
  for (const tab of device.liveTabs) tab.line.setDown(isDown);
}

function act(world, history, action) {
  const { network, server } = world;
  const { protocol } = server;
  const index = action.device % world.devices.length;
  const device = world.devices[index];
  const place = action.tab % device.tabs.length;
  const tab = device.tabs[place];
  const actions = {
    edit: () => user.edit(tab, action.intent, action.nested),
    save: () => user.save(tab),
    discard: () => user.discard(tab, action.cell),
    clear: () => user.clear(tab),
    refresh: () => tab.vm.refresh(),
    dismiss: () => tab.vm.dismissError(),
    restart: () => device.restart(place),
    leave() {
      user.leave(tab);
      device.restart(place);
    },
    close: () => device.liveTabs.length > 1 && device.close(place),
    outage: () => setDown(world, device, !network.down.has(device)),
    jam: () =>
      (device.disk.fault = device.disk.fault ? undefined : history.devices[index].storeFault),
    session() {
      if (network.signedOut.delete(device)) user.save(tab);
      else if (protocol.endsSessions) network.signedOut.set(device, protocol.endsSessions);
    },
    elsewhere: () => world.writeElsewhere(action.values),
    dropKey: () => protocol.dropsKeys && world.writeElsewhere({ [action.cell]: undefined }),
  };
  actions[tab.isAlive ? action.type : 'restart']();
}

/** Whether the manual says that edits may be waiting for the user to call `save()`. */
function mayNeedSave({ options, device, cells, world }) {
  const keeps = cells.some((cell) => ruleOf(options, cell, 'onReject') === 'keep');
  const waits = options.upload === 'manual' || options.retry === false || options.validation;
  return keeps || waits || world.network.stopped.has(device) || device.disk.hasFailed;
}

/** All faults end, and each user does what the screen asks for, and no more. */
async function quieten(world, clock) {
  const { network, server, tabs } = world;
  const { pushes, dropsKeys } = server.protocol;
  // An upload that a judge has stopped would be tried again for ever.
  const rest = () => clock.pass(Infinity, () => world.check());
  const everyTab = async (applies, task) => {
    for (const tab of tabs) {
      if (!applies(tab)) continue;
      task(tab);
      await rest();
    }
  };
  network.signedOut.clear();
  for (const device of world.devices) {
    device.disk.fault = undefined;
    setDown(world, device, false);
  }
  await rest();
  network.fates.length = 0;

  await everyTab(
    (tab) => tab.options.retry === false,
    (tab) => tab.vm.refresh(),
  );
  // A store that works again is read or wiped only now, which may bring up drafts or a sign-out.
  await everyTab(
    (tab) => tab.device.disk.hasFailed,
    (tab) => user.save(tab),
  );
  await everyTab(mayNeedSave, (tab) => user.save(tab));
  await everyTab(
    (tab) => tab.hasRested,
    (tab) => tab.vm.start(),
  );
  await everyTab(
    (tab) => tab.options.validation && tab.vm.state.unsaved.length,
    (tab) => user.discard(tab),
  );

  // Only a load tells of a dropped key, or of anything at all where there are no pushes.
  await everyTab(
    () => pushes === 'none' || dropsKeys,
    (tab) => tab.vm.refresh(),
  );
}

/** Returns the world at the end of `history`. Its `fault` is the first broken guarantee. */
export async function play(history, clock) {
  clock.reset();
  const network = new Network(history);
  const world = new World(history, network);
  try {
    for (const [i, { options, isStoreSlow, hasTwoTabs }] of history.devices.entries()) {
      const disk = new Disk(isStoreSlow && (() => network.localDelay()));
      const own = { ...options, isInPage: history.hasPages, verify: history.verify };
      world.devices.push(
        new Device('ABC'[i], world, own, disk, hasTwoTabs && history.hasPages ? 2 : 1),
      );
    }
    for (const action of history.script) {
      await clock.pass(action.wait);
      act(world, history, action);
      world.check();
    }
    await quieten(world, clock);
    world.checkQuiet();

    network.post = () => undefined;
    for (const tab of world.tabs) tab.dispose();
    await clock.pass(0);
    if (clock.timers.length || world.server.listeners.size || !world.browser.isEmpty) {
      throw new Error('G8 is broken: something outlives dispose()');
    }
  } catch (error) {
    world.fail(error);
  }
  return world;
}

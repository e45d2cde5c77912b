import { Browser } from './browser.js';
import { diagram } from './diagram.js';
import { Server } from './server.js';

/** A server, a network and the devices on it, with a log of all that happens to them. */
export class World {
  devices = [];
  log = [];

  constructor({ protocol, held, hasPages }, network) {
    this.network = network;
    this.server = new Server(protocol, held);
    this.browser = new Browser(hasPages ? (...message) => network.post(...message) : undefined);
  }

  get tabs() {
    return this.devices.flatMap((device) => device.liveTabs);
  }

  get tally() {
    const { devices } = this;
    return {
      devices: devices.length,
      'devices that the oracle followed to the end': devices.filter(({ oracle }) => oracle).length,
      'devices with two tabs': devices.filter(({ tabs }) => tabs.length > 1).length,
    };
  }

  /** A device that is not played writes to the server. */
  writeElsewhere(values) {
    this.log.push({ who: 'other', lane: 'device', what: values });
    this.server.write(values);
  }

  /** Keeps the first fault, with the history that led to it. */
  fail(error) {
    if (this.fault) return;
    this.fault = error;
    error.message += `\n\n${diagram(this.log, this.server.protocol.cells)}\n`;
  }

  check() {
    if (this.fault) throw this.fault;
  }

  checkQuiet() {
    try {
      for (const tab of this.tabs) tab.checkQuiet();
      for (const { ledger } of this.devices) ledger.checkQuiet();
    } catch (error) {
      this.fail(error);
    }
    this.check();
  }
}

import { Ledger } from './ledger.js';
import { Oracle } from './oracle.js';
import { Tab } from './tab.js';

/** One user's machine: a store, the tabs that share it, and their two judges. */
export class Device {
  tabs = [];

  constructor(name, world, options, disk, tabCount = 1) {
    const { protocol } = world.server;
    Object.assign(this, { name, world, options, disk });
    this.ledger = new Ledger(protocol, disk);
    // The oracle does not model the load that `verify` makes.
    this.oracle = tabCount === 1 && !options.verify ? new Oracle(protocol, options) : undefined;
    this.names = tabCount === 1 ? [name] : [`${name}1`, `${name}2`];
    for (let place = 0; place < tabCount; place++) this.open(place);
  }

  open(place) {
    this.tabs[place] = new Tab(this.names[place], this);
    this.tabs[place].start();
  }

  /** From here on nobody can say exactly what the store holds, so the ledger judges alone. */
  dismissOracle() {
    this.oracle = undefined;
  }

  cleared() {
    const ended = this.ledger.cleared();
    for (const tab of this.liveTabs) tab.unheard.push({ ended, text: tab.store.text });
    this.oracle &&= new Oracle(this.world.server.protocol, this.options);
  }

  close(place) {
    const tab = this.tabs[place];
    const { pending, isBehind } = tab.store;
    tab.note('intent', 'kill');
    // On a slow store, another tab may be about to write over what this one wrote.
    if (pending || isBehind || (tab.sharesStore && !this.disk.isPrompt)) {
      this.dismissOracle();
      this.ledger.storeLost();
    }
    tab.kill();
  }

  restart(place) {
    if (this.tabs[place].isAlive) this.close(place);
    // A page on a slow store takes its stored edits over, and validates them, at an unknown time.
    const { isInPage, validation } = this.options;
    if (isInPage && validation && this.disk.delay) this.dismissOracle();
    this.oracle?.restarted();
    this.open(place);
  }

  get liveTabs() {
    return this.tabs.filter((tab) => tab.isAlive);
  }
}

import { Browser } from '../browser.js';
import { CELLS, each } from '../cells.js';
import { Disk } from '../disk.js';
import { Schedule } from '../schedule.js';
import { Choices } from './choices.js';
import { Server } from './server.js';
import { Tab } from './tab.js';
import { DIGITS } from './values.js';

/** One user's browser: a store, the tabs that share it, and the key that they send. */
class Device {
  tabs = [];
  disk = new Disk();
  isDown = false;
  isKeyExpired = false;
  /** It has been refused for who it is, so its edits may be waiting for `save()`. */
  mayBeStopped = false;

  constructor(name, world, options) {
    const { cells } = world.server;
    Object.assign(this, { name, world, options });
    this.choices = new Choices(cells, options, world.count);
    /** The values that it has sent, and has had to take for stored. */
    this.assumed = each(cells, () => new Set());
  }

  open(place) {
    if (this.tabs[place]?.isAlive) this.tabs[place].kill();
    this.tabs[place] = new Tab(`${this.name}${place + 1}`, this);
    this.tabs[place].start();
  }

  get liveTabs() {
    return this.tabs.filter((tab) => tab.isAlive);
  }
}

/** A server that speaks HTTP and the devices that use it, with a log of all that happens to them. */
export class World {
  devices = [];
  log = [];
  tally = {};
  serial = 0;
  began = Date.now();
  /** Some tab shows a value that the server passed over in silence. Only a load can correct that. */
  isMisled = false;

  constructor(history) {
    const { cells } = history;
    this.isDeep = cells.some((cell) => CELLS[cell].key);
    this.schedule = new Schedule(history);
    this.browser = new Browser((...message) => this.schedule.post(...message));
    // The first cell differs from its default, so that uploading a default would show.
    const values = each(cells, (cell) => CELLS[cell].initial);
    values[cells[0]] = this.newValue(cells[0], 'plain', false);
    this.server = new Server(cells, history.server, values);
  }

  addDevice({ options, moreTabs }) {
    const device = new Device('AB'[this.devices.length], this, options);
    this.devices.push(device);
    for (let place = 0; place <= moreTabs; place++) device.open(place);
  }

  get tabs() {
    return this.devices.flatMap((device) => device.liveTabs);
  }

  /** A value of that `kind` which nobody has had yet. A member can only be the opposite of `old`. */
  newValue(cell, kind, old) {
    return CELLS[cell].kind === 'member' ? !old : ++this.serial * 10 + DIGITS[kind];
  }

  count = (what) => void (this.tally[what] = (this.tally[what] ?? 0) + 1);

  note(who, text, answer) {
    this.log.push({ at: Date.now() - this.began, who, text, answer });
  }

  noteScreen(tab) {
    const { shown, statuses } = tab.screen;
    const spell = (cell) =>
      `${cell} = ${shown[cell]}${statuses[cell] === 'saved' ? '' : ` (${statuses[cell]})`}`;
    tab.note(`    shows ${tab.cells.map(spell).join(', ')}`);
  }

  /** Keeps the first fault, with the history that led to it. */
  fail(error) {
    if (this.fault) return;
    this.fault = error;
    const spell = ({ status, body = '', headers }) =>
      `${status} ${JSON.stringify(body)} ${Object.values(headers ?? {}).join(' ')}`;
    const lines = this.log.map(({ at, who, text, answer }) => {
      const end = text.endsWith(':') ? (answer ? spell(answer) : 'no answer') : '';
      return `${`${at}`.padStart(6)} ${who.padEnd(6)} ${text} ${end}`.trimEnd();
    });
    error.message += `\n\n${lines.join('\n')}\n`;
  }

  check() {
    if (this.fault) throw this.fault;
  }
}

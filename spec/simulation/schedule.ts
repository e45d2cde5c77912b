/** Follows a history's fates and delays. When they run out, all is quick and faultless. */
export class Schedule {
  lastArrival = new Map();

  constructor({ fates, pushDelays, localDelays }) {
    this.fates = [...fates];
    this.pushDelays = [...pushDelays];
    this.localDelays = [...localDelays];
  }

  /** What befalls the next request, and how long each leg takes. */
  nextFate() {
    return this.fates.shift() ?? { end: 'answer', out: 1, back: 1 };
  }

  pushDelay() {
    return this.pushDelays.shift() ?? 0;
  }

  localDelay() {
    return this.localDelays.shift() ?? 1;
  }

  inOrder(receiver, deliver, ms) {
    const at = Math.max(Date.now() + ms, this.lastArrival.get(receiver) ?? 0);
    this.lastArrival.set(receiver, at);
    setTimeout(deliver, at - Date.now());
  }

  /** A message or a lock, from one tab to another. */
  post(page, deliver) {
    this.inOrder(page, deliver, this.localDelay());
  }
}

import { ensure } from './rules.js';
import { Screen } from './screen.js';

/** The life of a tab in either simulation. A subclass sets `name`, `world` and `cells`, and has a `judge`. */
export class RunningTab {
  isAlive = true;

  /** Puts `vm` on a screen, and has the state after each of its events judged. */
  watch(vm) {
    this.vm = vm;
    const onEnd = () =>
      this.guard(() => ensure(!this.isAlive || this.isDisposed, 'G8', () => 'a stream ended'));
    this.screen = new Screen(vm, this.cells, onEnd);
    this.screen.watchForLoop((error) => {
      this.world.fail(error);
      this.kill();
    });
    vm.events$.subscribe(({ tag }) => this.isAlive && this.guard(() => this.judge(tag)));
  }

  start() {
    this.page = this.world.browser.open(this.name, () => this.vm.start());
  }

  /** RxJS would swallow or defer what a callback throws, so the world keeps it. */
  guard(task) {
    try {
      return task();
    } catch (error) {
      this.world.fail(error);
    }
  }

  /** As when the process dies: nothing more is stored or sent. */
  kill() {
    this.isAlive = false;
    this.world.browser.crash(this.page, () => {
      this.vm.clear();
      this.vm.dispose();
    });
  }

  dispose() {
    this.isDisposed = true;
    this.vm.dispose();
  }
}

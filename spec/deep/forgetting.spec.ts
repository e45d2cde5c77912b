/** @jest-environment jsdom */
import { BehaviorSubject, Subject } from 'rxjs';
import { installBrowser } from '../storage/support/browser';
import { KEY } from '../storage/support/world';
import { eachNestedTest, served, wait } from './support';

/** Far more removals than are remembered. */
const MANY = 400;

describe.each(['fields', 'leaves'])(
  'removed entries and members, where a remote sends %s,',
  (sends) => {
    let store, server, open, openLoaded, browser;
    eachNestedTest(sends, (world) => {
      ({ store, server, open, openLoaded } = world);
      browser = installBrowser();
    });

    /** Replaces the one entry and the one member, `count` times. */
    async function churn(vm, count = MANY, pause = 30) {
      for (let n = 1; n <= count; n++) {
        vm.edit({ keys: { [`k${n}`]: { n } }, muted: [`m${n}`] });
        await wait(pause);
      }
      await wait(100);
    }
    const last = { ...served(), keys: { [`k${MANY}`]: { n: MANY } }, muted: [`m${MANY}`] };
    const storedKeys = () => Object.keys({ ...store.record().edits, ...store.record().notes });

    it.each([true, false])(
      'leave the record, and stay removed (it replies: %s)',
      async (replies) => {
        server.replies = replies;
        const vm = await openLoaded();
        await churn(vm);
        expect([vm.state.values, server.document]).toEqual([last, last]);
        expect(storedKeys().length).toBeLessThan(MANY / 2);
        vm.kill();
        expect(open().state).toMatchObject({ values: last, unsaved: [] });
      },
    );

    it('leave it while offline, but for the removals that the server has yet to hear of', async () => {
      const online$ = new BehaviorSubject(true);
      const vm = await openLoaded({ online$ });
      online$.next(false);
      await churn(vm, MANY, 0);
      expect(storedKeys().length).toBeLessThan(MANY / 2);
      online$.next(true);
      await wait(100);
      expect(server.document).toEqual(last);
    });

    it('stay out of a dictionary that was last heard of with them', async () => {
      const vm = open({ remote: { save: server.save, sends } });
      vm.serverSync$.next(served());
      await churn(vm);
      expect(vm.state.values).toEqual(last);
      vm.kill();
      expect(open({ remote: undefined }).state.values).toEqual(last);
    });

    it('still show in a state that is first read after they have gone', async () => {
      const vm = await openLoaded();
      vm.edit({ keys: { early: 'e' }, muted: ['early'] });
      const { state } = vm;
      await churn(vm);
      expect(state.values).toEqual({ ...served(), keys: { early: 'e' }, muted: ['early'] });
      expect(vm.state.values).toEqual(last);
    });

    it('reach a subscriber when they come back', async () => {
      const vm = await openLoaded();
      const seen = [];
      vm.field('keys.k1').value$.subscribe((value) => seen.push(value));
      await churn(vm);
      vm.serverSync$.next({ keys: { k1: 'back' } });
      expect(seen).toEqual([undefined, { n: 1 }, undefined, 'back']);
    });

    it('are not brought back by a load that left before them', async () => {
      const loads = new Subject();
      const vm = open({ remote: { save: () => undefined, load: () => loads, sends: 'leaves' } });
      loads.next(served());
      await wait(100);
      vm.refresh();
      for (let n = 1; n <= MANY; n++) {
        vm.edit({ keys: { [`k${n}`]: { n } } });
        await wait(1);
      }
      loads.next({ ...served(), keys: { k1: { n: 1 } } });
      expect(vm.state.values.keys).toEqual(last.keys);
    });

    it('are not brought back by a tab that slept through their removal', async () => {
      const [vm, sleeper] = [await openLoaded(), await openLoaded()];
      const channel = [...browser.channels].at(-1);
      vm.edit({ keys: { early: 'e' } });
      await wait(2);
      expect(sleeper.state.unsaved).toContain('keys.early');
      browser.channels.delete(channel);
      await churn(vm);
      expect(store.texts.get(KEY)).not.toContain('early');

      browser.channels.add(channel);
      vm.edit({ theme: 'sepia' });
      await wait(1000);
      const values = { ...last, theme: 'sepia' };
      expect(server.document).toEqual(values);
      for (const { state } of [vm, sleeper])
        expect([state.values, state.unsaved]).toEqual([values, []]);
    });
  },
);

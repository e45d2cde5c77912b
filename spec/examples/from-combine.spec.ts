import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as intentSync from 'intent-sync';
import * as rxjs from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { ModuleKind, ScriptTarget, transpileModule } from 'typescript';
import { pattern } from '../../examples/combine-port/pattern.js';

const { createViewModel } = intentSync;
const { EMPTY, NEVER, map, take } = rxjs;

const guide = readFileSync(join(__dirname, '../../docs/from-combine.md'), 'utf8');
const sections = new Map(guide.split(/^#+ /m).map((text) => [text.split('\n')[0], text]));
const claimed = [];

const blockOf = (heading, language) =>
  new RegExp('```' + language + '\\n(.*?)```', 's').exec(sections.get(heading))[1];

/** The exports of the code under a heading of the guide. */
function codeOf(heading) {
  const { outputText } = transpileModule(blockOf(heading, 'ts'), {
    compilerOptions: { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022 },
  });
  const exports: Record<string, CallableFunction> = {};
  const modules = { 'intent-sync': intentSync, rxjs };
  new Function('exports', 'require', outputText)(exports, (name) => modules[name]);
  claimed.push(heading);
  return exports;
}

/** The lanes of the diagram under a heading, without their remarks. */
const diagramOf = (heading) =>
  Object.fromEntries(
    blockOf(heading, 'text')
      .trim()
      .split('\n')
      .map((line) => line.split(/ +/)),
  );

function collect(source$) {
  const seen = [];
  source$.subscribe((value) => seen.push(value));
  return seen;
}

describe('the diagrams of docs/from-combine.md', () => {
  const values = { T: true, F: false };
  const COMPARISON = 'The pattern without the package';

  for (const [heading, text] of sections) {
    if (!text.includes('```text') || heading === COMPARISON) continue;
    const { uploads } = codeOf(heading);
    const lanes = diagramOf(heading);

    it(
      heading,
      marbles((m) => {
        const sent$ = uploads(m.hot(lanes.user, values), m.hot(lanes.server, values));
        m.expect(sent$).toBeObservable(lanes.uploads, values);
      }),
    );
  }

  it(
    COMPARISON,
    marbles((m) => {
      const lanes = diagramOf(COMPARISON);
      const toggle = { T: { isOn: true }, F: { isOn: false } };
      const reply$ = m.hot(lanes.replies).pipe(
        take(1),
        map((reply) => {
          if (reply === 'n') throw Object.assign(new Error('Refused'), { status: 422 });
        }),
      );
      const plain = pattern(toggle.F, () => reply$);
      const full = createViewModel({ initial: toggle.F, remote: { save: () => reply$ } });
      for (const { userIntent$, serverSync$ } of [plain, full]) {
        m.hot(lanes.user, toggle).subscribe(userIntent$);
        m.hot(lanes.server, toggle).subscribe(serverSync$);
      }
      m.expect(plain.values$).toBeObservable(lanes.pattern, toggle);
      m.expect(full.field('isOn').value$).toBeObservable(lanes.package, values);
    }),
  );
});

describe('the recipes of docs/from-combine.md', () => {
  const { changesByUser } = codeOf("Tell a user's change from a programmatic one");
  const { withSound } = codeOf('Run an action on a toggle, but not at start');
  const { withPermission } = codeOf('Flip only after an asynchronous yes');
  const { followedTopics } = codeOf('One toggle for each item of a list');

  let settings;
  beforeEach(() => (settings = createViewModel({ initial: { isOn: false } })));
  afterEach(() => settings.dispose());

  it("reports the user's changes and not the server's", () => {
    const seen = collect(changesByUser(settings.field('isOn')));
    settings.serverSync$.next({ isOn: true });
    settings.field('isOn').set(false);
    settings.serverSync$.next({ isOn: true });
    expect(seen).toEqual([false]);
  });

  it('plays a sound for a flip, and not at start or for the server', () => {
    const play = jest.fn();
    const toggle = withSound(settings.field('isOn'), play);
    toggle.set(true);
    toggle.set(true);
    settings.serverSync$.next({ isOn: false });
    expect(play.mock.calls).toEqual([['on.wav']]);
  });

  it.each([
    ['a yes', () => Promise.resolve(true), true],
    ['a no', () => Promise.resolve(false), false],
    ['a rejection', () => Promise.reject(new Error('dismissed')), false],
  ])('waits for %s before turning on', async (_, answer, expected) => {
    const answered = answer();
    const toggle = withPermission(settings.field('isOn'), () => answered);
    toggle.set(true);
    expect(toggle.value).toBe(false);
    await Promise.allSettled([answered]);
    expect(toggle.value).toBe(expected);
  });

  it('turns off without asking', () => {
    const ask = jest.fn();
    settings.serverSync$.next({ isOn: true });
    withPermission(settings.field('isOn'), ask).set(false);
    expect(settings.state.values.isOn).toBe(false);
    expect(ask).not.toHaveBeenCalled();
  });

  it('follows topics that were not known in advance, and uploads only the one that changed', () => {
    const save = jest.fn(() => EMPTY);
    const { topics, toggleFor } = followedTopics({ save, changes$: NEVER });
    const swift = collect(toggleFor('swift').value$);

    topics.serverSync$.next({ swift: true });
    expect(toggleFor('rxjs').value).toBe(false);
    toggleFor('rxjs').set(true);

    expect(swift).toEqual([false, true]);
    expect(topics.state.values).toEqual({ swift: true, rxjs: true });
    expect(save.mock.calls).toEqual([[expect.objectContaining({ changes: { rxjs: true } })]]);
    topics.dispose();
  });

  it('has the new value inside a subscriber, unlike @Published', () => {
    const field = settings.field('isOn');
    const seen = collect(field.value$.pipe(map((emitted) => [emitted, field.value])));
    field.set(true);
    expect(seen.at(-1)).toEqual([true, true]);
  });
});

it('leaves no TypeScript block of docs/from-combine.md unrun', () => {
  expect(claimed).toHaveLength(guide.match(/```ts\n/g).length);
});

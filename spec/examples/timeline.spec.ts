import { MOST_COLUMNS, extend } from '../../examples/vanilla/timeline.js';

const mark = (kind, label, source = 'a') => ({ source, kind, topic: label.split(' ')[0], label });
const outcome = (result, source = 'a') => ({ source, kind: 'outcome', outcome: result });

/** Each column as `event / upload`. */
const draw = (...marks) =>
  marks
    .reduce(extend, [])
    .map(({ event, upload }) =>
      [
        event ? `${event.kind} ${event.label} ×${event.count}` : '-',
        upload ? `${upload.label} ${upload.outcome}` : '-',
      ].join(' / '),
    );

describe("the marble diagram's timeline", () => {
  it('joins a run of intents on one field, and hangs their upload under them', () => {
    expect(
      draw(mark('intent', 'x 1'), mark('intent', 'x 2'), mark('upload', 'x 2'), outcome('saved')),
    ).toEqual(['intent x 2 ×2 / x 2 saved']);
  });

  it('starts a new marble for another field, and after an upload', () => {
    expect(
      draw(
        mark('intent', 'x 1'),
        mark('intent', 'y 1'),
        mark('upload', 'y 1'),
        mark('intent', 'y 2'),
      ),
    ).toEqual(['intent x 1 ×1 / -', 'intent y 1 ×1 / y 1 saving', 'intent y 2 ×1 / -']);
  });

  it("never hangs an upload under a push, or under another document's intent", () => {
    expect(
      draw(
        mark('sync', 'x 1'),
        mark('upload', 'y 1'),
        mark('intent', 'x 2'),
        mark('upload', 'z 1', 'b'),
      ),
    ).toEqual(['sync x 1 ×1 / -', '- / y 1 saving', 'intent x 2 ×1 / -', '- / z 1 saving']);
  });

  it("gives an outcome to its own document's upload", () => {
    expect(
      draw(mark('upload', 'x 1'), mark('upload', 'z 1', 'b'), outcome('refused', 'b')),
    ).toEqual(['- / x 1 saving', '- / z 1 refused']);
  });

  it('keeps the newest columns, and drops the outcome of an upload that has scrolled away', () => {
    const pushes = Array.from({ length: MOST_COLUMNS }, (_, n) => mark('sync', `x ${n}`));
    expect(draw(mark('upload', 'y 1'), ...pushes, outcome('saved'))).toEqual(draw(...pushes));
  });
});

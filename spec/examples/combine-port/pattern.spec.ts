import { Subject } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { pattern } from '../../../examples/combine-port/pattern.js';

const toggle = { T: { isOn: true }, F: { isOn: false } };

/** `reply` is the answer to each save, counted from the frame on which that save is sent. */
const play = ({ user, server = '', reply = '|', end = '', shown, uploads }) =>
  marbles((m) => {
    const upload$ = new Subject();
    const { userIntent$, serverSync$, values$, subscription } = pattern(toggle.F, (patch) => {
      upload$.next(patch);
      return m.cold(reply);
    });
    m.hot(user, toggle).subscribe(userIntent$);
    m.hot(server, toggle).subscribe(serverSync$);
    m.hot(end).subscribe(() => subscription.unsubscribe());
    m.expect(values$).toBeObservable(shown, toggle);
    m.expect(upload$).toBeObservable(uploads, toggle);
  });

describe('the pattern in plain RxJS', () => {
  it(
    "shows both sources, and uploads neither the initial value nor the server's",
    play({
      user: '   -----T---',
      server: ' -T-F---F-',
      shown: '  FT-F-T-F-',
      uploads: '-----T---',
    }),
  );

  it(
    'drops an intent that repeats the last one',
    play({
      user: '   -T-T-F-',
      shown: '  FT---F-',
      uploads: '-T---F-',
    }),
  );

  it(
    'uploads the same edit again after the server undid it',
    play({
      user: '   -T---T-',
      server: ' ---F---',
      shown: '  FT-F-T-',
      uploads: '-T---T-',
    }),
  );

  it(
    'shows an edit at once, and sends it when the save before it is answered',
    play({
      user: '   -T-F----',
      reply: '   -----|',
      shown: '  FT-F----',
      uploads: '-T----F-',
    }),
  );

  it(
    'goes on after a save has failed',
    play({
      user: '   -T---F-',
      reply: '   --#',
      shown: '  FT---F-',
      uploads: '-T---F-',
    }),
  );

  it(
    'stops when it is unsubscribed',
    play({
      user: '   -T---F-',
      end: '    ---x---',
      shown: '  FT-----',
      uploads: '-T-----',
    }),
  );

  it('keeps the fields that a patch leaves out, and uploads only the patch', () => {
    const save = jest.fn(() => new Subject());
    const { userIntent$, serverSync$, values$ } = pattern({ email: false, push: false }, save);
    serverSync$.next({ push: true });
    userIntent$.next({ email: true });

    const show = jest.fn();
    values$.subscribe(show);
    expect(show.mock.calls).toEqual([[{ email: true, push: true }]]);
    expect(save.mock.calls).toEqual([[{ email: true }]]);
  });
});

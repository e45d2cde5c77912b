import { marbles } from 'rxjs-marbles/jest';
import { mockApi } from '../../../examples/combine-port/api.js';
import { echoingPipeline } from '../../../examples/combine-port/echoing-pipeline.js';
import { pairs, spyOn } from './support.js';

const play = ({ user, server, uploads }) =>
  marbles((m) => {
    const api = spyOn(mockApi(() => false));
    m.expect(api.upload$).toBeObservable(uploads, pairs);
    // Made on the first frame, so that an upload of the initial pair would be seen.
    m.scheduler.schedule(() => {
      const { first$, receive } = echoingPipeline(api);
      m.cold(user, { T: true, F: false }).subscribe(first$);
      m.cold(server, pairs).subscribe(receive);
    });
  });

describe('the pipeline that echoes', () => {
  it(
    "uploads the user's changes, without the initial value or a repeat",
    play({
      user: '   --T--T--F-',
      server: ' ----------',
      uploads: '--2-----0-',
    }),
  );

  it(
    "uploads the server's own change",
    play({
      user: '   ------',
      server: ' ---1--',
      uploads: '---1--',
    }),
  );

  it(
    'uploads a pair that nobody chose when the server changes both',
    play({
      user: '   -------',
      server: ' ---3---',
      uploads: '---(23)',
    }),
  );
});

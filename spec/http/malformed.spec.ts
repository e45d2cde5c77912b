import fc from 'fast-check';
import { httpRemote } from 'intent-sync/http';
import { anUpload } from './support';

const encoder = new TextEncoder();
const pieces = (...texts) =>
  fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...texts).map((text) => encoder.encode(text)) },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 4 }) },
  );
const bytesOf = (piece) => fc.array(piece, { maxLength: 25 }).map((parts) => Buffer.concat(parts));

/** The values and errors that a stream of these bytes gives, when it arrives in chunks of `size`. */
function hear(bytes, size) {
  const body = new ReadableStream({
    start(controller) {
      for (let i = 0; i < bytes.length; i += size) controller.enqueue(bytes.subarray(i, i + size));
    },
  });
  const fetch = async () =>
    new Response(body, { headers: { 'content-type': 'text/event-stream' } });
  const { changes$, notices$ } = httpRemote('/', { events: '/events', fetch });
  const heard = [];
  return new Promise((resolve, reject) => {
    const subscription = notices$.subscribe((notice) => heard.push(notice.kind ?? notice));
    const next = (value) => {
      if (!value?.last) return heard.push(value);
      subscription.unsubscribe();
      resolve(heard);
    };
    subscription.add(changes$.subscribe({ next, error: reject }));
  });
}

it('reads a malformed stream alike wherever it is cut, and goes on to the next good event', async () => {
  const stream = bytesOf(
    pieces(
      'data:',
      'data: ',
      'event: error',
      'id: "1"',
      'retry: x',
      ':',
      '\n',
      '\n\n',
      '\r',
      '\r\n',
      '{"a":',
      '1',
      '}',
      '{"é":"🎧"}',
      '"',
      '\0',
      '\uFEFF',
    ),
  );
  await fc.assert(
    fc.asyncProperty(stream, fc.integer({ min: 1, max: 7 }), async (junk, size) => {
      const bytes = Buffer.concat([junk, encoder.encode('\n\n\ndata: {"last":true}\n\n')]);
      expect(await hear(bytes, size)).toEqual(await hear(bytes, bytes.length));
    }),
    { seed: 1, numRuns: 400 },
  );
});

describe('a malformed reply', () => {
  const body = bytesOf(
    pieces(
      '{',
      '}',
      '[',
      ']',
      '"errors":',
      '"a":',
      '"detail":',
      '"x"',
      ',',
      'null',
      '1',
      '<html>',
      '\\',
      '\uFEFF',
    ),
  );
  const type = fc.constantFrom(
    'application/json',
    'text/html',
    'text/plain; charset=utf-16',
    ';charset="',
  );
  const remoteWith = (bytes, status, type) =>
    httpRemote('/', {
      fetch: async () => new Response(bytes, { status, headers: { 'content-type': type } }),
    });

  it('keeps the status of a refusal', async () => {
    await fc.assert(
      fc.asyncProperty(body, type, fc.constantFrom(401, 422, 503), async (bytes, type, status) => {
        await expect(remoteWith(bytes, status, type).save(anUpload())).rejects.toMatchObject({
          status,
          message: expect.stringMatching(/./),
        });
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  it('to a load gives the JSON in it or an invalid error, and never garbled text', async () => {
    await fc.assert(
      fc.asyncProperty(body, type, async (bytes, type) => {
        const result = await remoteWith(bytes, 200, type)
          .load({})
          .then(
            (value) => JSON.stringify([value]),
            (error) => error.kind,
          );
        expect(result).toMatch(/^invalid$|^\[[^\uFFFD]*]$/);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

// A mock: PostgREST has no package that could be installed here. It has one table of one row,
// which an edge function also serves.
import express from 'express';
import { TOO_LONG, createApp, guard, isTooLong, listen, read, write } from './shared.mjs';

const error = (code, message) => ({ code, message, details: null, hint: null });

function reply(request, response) {
  const row = { id: 'ada', share: null, ...read() };
  response.json(request.get('Accept').includes('pgrst.object') ? row : [row]);
}

listen(
  createApp()
    .use(express.json(), guard(error('PGRST301', 'JWT expired')))
    .get('/rest/v1/settings', reply)
    .patch('/rest/v1/settings', (request, response) => {
      // As for a trigger's `raise exception`.
      if (isTooLong(request.body)) return response.status(400).json(error('P0001', TOO_LONG));
      write({ ...read(), ...request.body });
      reply(request, response);
    })
    .get('/functions/v1/settings', (request, response) => response.json(read()))
    .post('/functions/v1/settings', ({ body }, response) => {
      if (isTooLong(body)) return response.status(422).json({ errors: { displayName: TOO_LONG } });
      write({ ...read(), ...body });
      response.json(read());
    }),
);

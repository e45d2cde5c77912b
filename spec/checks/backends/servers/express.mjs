import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import compression from 'compression';
import express from 'express';
import mergePatch from 'json-merge-patch';
import { WebSocketServer } from 'ws';
import {
  TOO_LONG,
  createApp,
  guard,
  isSignedIn,
  isTooLong,
  listen,
  read,
  write,
} from './shared.mjs';

const versions = new EventEmitter();
const etag = () => `"${createHash('sha1').update(JSON.stringify(read())).digest('hex')}"`;
const reply = (response) => response.set('ETag', etag()).json(read());

function save(document, response) {
  if (isTooLong(document)) return response.status(422).json({ errors: { displayName: TOO_LONG } });
  write(document);
  versions.emit('version');
  reply(response);
}

const app = createApp()
  .use(compression(), express.json({ type: ['json', '+json'] }), guard({ message: 'Sign in' }))
  .get('/api/settings', (request, response) => reply(response))
  .put('/api/settings', (request, response) =>
    request.get('If-Match') === etag() ? save(request.body, response) : response.sendStatus(412),
  )
  .patch('/api/settings', ({ body }, response) => save(mergePatch.apply(read(), body), response))
  .get('/api/settings/events', (request, response) => {
    const headers = {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-transform',
      'X-Accel-Buffering': 'no',
    };
    delete headers[process.env.WITHOUT_HEADER];
    const push = () => response.write(`id: ${etag()}\ndata: ${JSON.stringify(read())}\n\n`);
    versions.on('version', push);
    response.on('close', () => versions.off('version', push));
    response.set(headers).write(': hello\n\n');
  });

const sockets = new WebSocketServer({
  server: listen(app),
  path: '/api/settings/socket',
  verifyClient: ({ req }) => isSignedIn(req),
});
versions.on('version', () =>
  sockets.clients.forEach((socket) => socket.send(JSON.stringify(read()))),
);
app.post('/close-sockets', (request, response) => {
  sockets.clients.forEach((socket) => socket.close(1000));
  response.end();
});

import { join } from 'node:path';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { faults } from './demo/faults.js';
import { listen } from './demo/listen.js';
import { pages } from './demo/pages.js';
import { createApp } from './server/app.js';

async function start(): Promise<void> {
  const dataDir = process.env.DATA_DIR || join(__dirname, 'server', 'data');
  const app = new Hono();

  app.route('/', faults());
  // Behind the faults, so that a line means that a write reached the server.
  app.on(['PATCH', 'PUT'], '/api/*', async (c, next) => {
    await next();
    console.log(`${c.req.method} ${c.req.path} ${c.res.status}`);
  });
  app.route('/', createApp({ dataDir }));
  app.route('/', pages());

  const url = await listen(createAdaptorServer(app), process.env.PORT);
  console.log(`intent-sync is running at ${url}`);
  console.log('Open it in two browsers. Each write that reaches the server is listed below.');
}

start().catch((error: unknown) => {
  console.error(`Cannot start: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});

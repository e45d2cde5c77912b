import { join } from 'node:path';
import { serve } from '@hono/node-server';
import { createApp } from './app.js';

const port = Number(process.env.PORT || 3000);
if (!Number.isInteger(port) || port < 0 || port > 65_535) {
  console.error(`PORT must be a number from 0 to 65535, not "${process.env.PORT ?? ''}".`);
  process.exit(1);
}

const app = createApp({ dataDir: process.env.DATA_DIR || join(__dirname, 'data') });

serve({ fetch: app.fetch, hostname: '127.0.0.1', port }, (address) => {
  console.log(`http://127.0.0.1:${address.port}/api/settings`);
}).on('error', (error: Error) => {
  console.error(`Cannot listen on port ${port}; set PORT to another. ${error.message}`);
  process.exit(1);
});

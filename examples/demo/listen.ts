import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4173;

async function listenOn(server: Server, port: number): Promise<string> {
  await once(server.listen(port, HOST), 'listening');
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}

/** Resolves to the URL. A port that was asked for is never swapped for another; the default is. */
export async function listen(server: Server, port: string | undefined): Promise<string> {
  if (port) {
    if (!/^\d+$/.test(port) || Number(port) > 65535) {
      throw new Error(`PORT must be a number from 0 to 65535, not "${port}".`);
    }
    return listenOn(server, Number(port));
  }
  return listenOn(server, DEFAULT_PORT).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    return listenOn(server, 0);
  });
}

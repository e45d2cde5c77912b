import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { Subject, filter, fromEvent, takeUntil } from 'rxjs';
import { z } from 'zod';
import { LATENCY_MS, NO_FAULTS, type Faults } from './switches.js';

interface Env {
  Bindings: HttpBindings;
  Variables: { visitor: string };
}

const COOKIE = 'intent-sync-visitor';

const flag = z.boolean().exactOptional();
const Patch = z.strictObject({ slow: flag, offline: flag, unavailable: flag, refuse: flag });

/**
 * Stands in front of `/api` as a bad network would, so the server behind it needs no test hooks.
 * A cookie tells visitors apart, and each has switches of their own at `/demo/faults`.
 */
export function faults(): Hono<Env> {
  const app = new Hono<Env>();
  const byVisitor = new Map<string, Faults>();
  const wentOffline$ = new Subject<string>();
  const faultsOf = (visitor: string): Faults => byVisitor.get(visitor) ?? NO_FAULTS;

  app.use(async (c, next) => {
    const known = getCookie(c, COOKIE);
    const visitor = known ?? randomUUID();
    c.set('visitor', visitor);
    await next();
    if (!known) setCookie(c, COOKIE, visitor, { httpOnly: true, sameSite: 'Lax' });
  });

  app.get('/demo/faults', (c) => c.json(faultsOf(c.var.visitor)));

  app.patch('/demo/faults', async (c) => {
    const patch = Patch.safeParse(await c.req.json().catch(() => undefined));
    if (!patch.success) return c.json({ message: z.prettifyError(patch.error) }, 400);
    const { visitor } = c.var;
    const next = { ...faultsOf(visitor), ...patch.data };
    byVisitor.set(visitor, next);
    if (next.offline) wentOffline$.next(visitor);
    return c.json(next);
  });

  app.use('/api/*', async (c, next) => {
    const { visitor } = c.var;
    const { outgoing } = c.env;
    const { slow, offline, unavailable, refuse } = faultsOf(visitor);

    wentOffline$
      .pipe(
        filter((who) => who === visitor),
        takeUntil(fromEvent(outgoing, 'close')),
      )
      .subscribe(() => outgoing.destroy());

    if (offline) outgoing.destroy();
    else if (slow) await sleep(LATENCY_MS);
    if (outgoing.destroyed) return RESPONSE_ALREADY_SENT;

    const isWrite = c.req.method === 'PATCH' || c.req.method === 'PUT';
    if (isWrite && unavailable) return c.json({ message: 'The 503 switch is on.' }, 503);
    if (isWrite && refuse) return c.json({ message: 'The 422 switch is on.' }, 422);
    return next();
  });

  return app;
}

import { TRPCError, initTRPC } from '@trpc/server';
import { createExpressMiddleware } from '@trpc/server/adapters/express';
import { z } from 'zod';
import { TOO_LONG, createApp, isSignedIn, listen, read, write } from './shared.mjs';

const t = initTRPC.create();
const signedIn = t.procedure.use(({ ctx, next }) => {
  if (!isSignedIn(ctx.req)) throw new TRPCError({ code: 'UNAUTHORIZED' });
  return next();
});

const router = t.router({
  load: signedIn.query(read),
  save: signedIn
    .input(z.looseObject({ displayName: z.string().max(20, TOO_LONG).optional() }))
    .mutation(({ input }) => write({ ...read(), ...input })),
});
listen(createApp().use('/trpc', createExpressMiddleware({ router, createContext: (ctx) => ctx })));

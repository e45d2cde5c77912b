import express from 'express';
import { GraphQLError, buildSchema, graphql } from 'graphql';
import { TOO_LONG, createApp, isSignedIn, isTooLong, listen, read, write } from './shared.mjs';

const schema = buildSchema(`
  type Notify { email: Boolean, push: Boolean }
  type Settings { displayName: String, share: Boolean, notify: Notify }
  input NotifyChanges { email: Boolean, push: Boolean }
  input Changes { displayName: String, share: Boolean, notify: NotifyChanges }
  type Query { settings: Settings }
  type Mutation { update(changes: Changes!): Settings }
`);

function settings(_, request) {
  if (isSignedIn(request)) return read();
  throw new GraphQLError('Sign in', { extensions: { code: 'UNAUTHENTICATED' } });
}

function update({ changes }, request) {
  const next = { ...settings({}, request), ...changes };
  if (isTooLong(next)) throw new GraphQLError(TOO_LONG, { extensions: { field: 'displayName' } });
  write(next);
  return next;
}

listen(
  createApp().post('/graphql', express.json(), async (request, response) => {
    const { query: source, variables: variableValues } = request.body;
    const rootValue = { settings, update };
    response.type(request.accepts('application/json', 'application/graphql-response+json'));
    response.json(
      await graphql({ schema, source, variableValues, rootValue, contextValue: request }),
    );
  }),
);

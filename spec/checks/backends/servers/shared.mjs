// What every server here has in common with the check: it is started in a folder that holds
// `settings.json` and a file for each session in `sessions/`, and listens on the port in PORT.
import { randomUUID } from 'node:crypto';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import express from 'express';

export const read = () => JSON.parse(readFileSync('settings.json', 'utf8'));
export const write = (document) => writeFileSync('settings.json', JSON.stringify(document));

export const TOO_LONG = 'Use at most 20 characters';
export const isTooLong = ({ displayName }) => displayName?.length > 20;

export const isSignedIn = ({ headers }) =>
  readdirSync('sessions').some((token) =>
    `${headers.cookie} ${headers.authorization}`.includes(token),
  );

/** An app with `POST /login`, which gives a session both as a cookie and as a token. */
export const createApp = () =>
  express().post('/login', (request, response) => {
    const token = randomUUID();
    writeFileSync(`sessions/${token}`, '');
    response.cookie('session', token).send(token);
  });

/** Answers 401 with `body` to whoever has no session. */
export const guard = (body) => (request, response, next) =>
  isSignedIn(request) ? next() : response.status(401).json(body);

export const listen = (app) => app.listen(Number(process.env.PORT), '127.0.0.1');

import { Observable, firstValueFrom } from 'rxjs';
import { blame } from '../../src/outcome/blame';
import { request } from '../../src/outcome/request';

export const outcomes = (make, expectation) =>
  new Observable((to) => request({ make, expectation, report: (outcome) => outcome }, to));

/** The outcome of a request for a document that has the given fields. */
export const outcomeOf = (call, { fields = ['a', 'b'], ...expectation } = {}) =>
  firstValueFrom(
    outcomes(call, {
      of: 'save',
      timeoutMs: 30_000,
      sent: { a: 1 },
      isField: fields ? (name) => fields.includes(name) : undefined,
      ...expectation,
    }),
  );

/** Each blamed field's message. A path is dotted, or a list of keys. */
export const blamed = (failure, ...sent) =>
  Object.fromEntries(
    blame(
      failure,
      new Map(
        sent.map((path) =>
          Array.isArray(path) ? [path.join('|'), path] : [path, path.split('.')],
        ),
      ),
    ),
  );

export const jsonResponse = (body, status = 200, headers = {}) =>
  new Response(JSON.stringify(body), { status, headers });

export const errorWith = (members, message = 'Client') =>
  Object.assign(new Error(message), members);

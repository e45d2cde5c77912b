// The words with which an answer says how a request went, as opposed to what the document holds.
import { isRecord, type Fields } from '../shared/json.js';
import { loose } from './loose.js';
import { shows } from './shows.js';

type IsField = (name: string) => boolean;

/** Keys that an answer may use to say how the request went, and a document for a field. */
export const REPORT = /^(ok|success|saved|status|result|code|message|msg|detail|reason|errors?)$/;

// Words that are in neither list cost a load, and no more.
const YES =
  /\b(ok|success\w*|saved|updated|created|accepted|done)\W*$|^\w+ (true|2\d\d)$|^(ok 1|success 1|code 0)$/i;
const NO = /\b(no(?! content)|not|nothing|error|fail\w*|false)\b|n't/i;

/** What an answer says in words or flags, as `status ok` for `{"status":"ok"}`. */
const reportsIn = (json: unknown): string[] =>
  isRecord(json)
    ? Object.entries(json)
        .filter(
          ([key, value]) => REPORT.test(key) && !key.startsWith('err') && typeof value !== 'object',
        )
        .map((member) => member.join(' '))
    : [typeof json === 'string' ? json : ''];

/** Whether `json` says in so many words that all went well, as `OK` and `{"ok":true}` do. */
export const saysYes = (json: unknown): boolean =>
  loose(json).error === false ||
  reportsIn(json).some((words) => YES.test(words) && !NO.test(words));

/** False for `null`, `''`, `[]` and the like, with which a success says that it has no error. */
const isSomething = (value: unknown): boolean =>
  !!value && (typeof value !== 'object' || value instanceof Error || Object.keys(value).length > 0);

const holds = (json: Fields, names: string[], isField?: IsField): boolean =>
  names.some((name) => isSomething(json[name]) && !isField?.(name));

/** Whether `json` has an error in it, or a flag of success that is down. */
export const objects = (json: Fields, isField?: IsField): boolean =>
  holds(json, ['error', 'errors'], isField) ||
  ['ok', 'success'].some((name) => json[name] === false && !isField?.(name));

/** Only a codec knows the fields of its value, so there any key but GraphQL's own may be one. */
const mayBeField: IsField = (name) => !/^(errors|extensions)$/.test(name);

/** Whether `json` reports an error, and is not a document that happens to have such a key. */
export const saysNo = (json: unknown, isField: IsField | undefined): boolean =>
  isRecord(json) &&
  objects(json, isField) &&
  holds(json, ['error', 'errors', 'message'], isField) &&
  (Number(json.status) >= 400 ||
    !Object.keys(json).some((name) => name !== 'data' && (isField ?? mayBeField)(name)));

/** Whether an answer that says no says yes as well, as `{"success":true,"error":{"code":0}}` does. */
export function saysBoth(json: unknown): boolean {
  const { error } = loose(json);
  return saysYes(json) || saysYes(error) || loose(error).code === 0;
}

/** Whether an answer that holds no value may be a refusal, as `{"message":"Too large"}` may. */
export const mayRefuse = (json: unknown): boolean =>
  isRecord(json)
    ? objects(json) || (reportsIn(json).length > 0 && !saysYes(json))
    : json === false || reportsIn(json).some((words) => NO.test(words));

/** Whether an answer that has a field's name in it may be a report on the request all the same. */
export function mayBeReport(json: Fields, sent: Fields, isField: IsField): boolean {
  if (objects(json, isField)) return true;
  const keys = Object.keys(json);
  const reports = keys.filter((key) => REPORT.test(key));
  // Only a field such as `message` is in doubt, and only if it holds other than what was sent.
  if (reports.every((key) => !isField(key) || shows(json[key], sent[key]))) return false;
  const isAlone = keys.filter(isField).length === reports.length;
  return (
    !reports.every(isField) || (!shows(json, sent) && (isAlone || objects(json) || saysYes(json)))
  );
}

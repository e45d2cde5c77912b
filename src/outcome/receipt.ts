// The words with which an answer says how a request went, as opposed to what the document holds.
import { isRecord, type Fields } from '../shared/json.js';
import { loose } from './loose.js';
import { shows } from './shows.js';

type IsField = (name: string) => boolean;

/** Keys that an answer may use to say how the request went, and a document for a field. */
export const REPORT = /^(ok|success|saved|status|result|code|message|msg|detail|reason|errors?)$/;

// Words that are in neither list cost a load, and no more.
const YES =
  /\b(ok|success\w*|saved|updated|created|accepted|done)\W*$|^\w+ true$|^(ok|success) 1$/i;
const NO = /\b(no(?! content)|not|nothing|error|fail\w*|false)\b|n't/i;

/** What an answer says in words or flags, as `status ok` for `{"status":"ok"}`. */
const reportsIn = (json: unknown): string[] =>
  isRecord(json)
    ? Object.entries(json)
        .filter(([key, value]) => REPORT.test(key) && typeof value !== 'object')
        .map((member) => member.join(' '))
        // Some servers send a code of success with a refusal too, so it says nothing.
        .filter((words) => !/^err|^\w+ (2\d\d)?$|^code 0$/.test(words))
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

/** Whether `json` has an error near its top, or a flag of success that is down. Fields do not count. */
export const objects = (json: unknown, isField?: IsField, levels = 2): boolean =>
  typeof json === 'object' &&
  Object.entries(loose(json)).some(
    ([key, value]) =>
      !isField?.(key) &&
      ((value === false
        ? /^ok$|success|saved|acknowledged/i.test(key)
        : /(^|_)err|Err|[fF]ail/.test(key) && isSomething(value)) ||
        (levels > 1 && objects(value, isField, levels - 1))),
  );

/** Only a codec knows the fields of its value, so there any key but GraphQL's own may be one. */
const mayBeField: IsField = (name) => !/^(errors|extensions)$/.test(name);

/** Whether `json` reports an error, and is not a document that happens to have such a key. */
export const saysNo = (json: unknown, isField: IsField | undefined): boolean =>
  isRecord(json) &&
  (holds(json, ['error', 'errors'], isField) ||
    ((json.ok ?? json.success) === false && holds(json, ['message'], isField))) &&
  (Number(json.status) >= 400 ||
    !Object.keys(json).some((name) => name !== 'data' && (isField ?? mayBeField)(name)));

/** Whether an answer that says no says yes as well, as `{"success":true,"error":{"code":0}}` does. */
export function saysBoth(json: unknown): boolean {
  const { errors, error = errors } = loose(json);
  const isBlank = isRecord(error) && (error.code === 0 || !holds(error, Object.keys(error)));
  return isBlank || saysYes(json) || saysYes(error);
}

/** Whether an answer that holds no value may be a refusal, as `{"message":"Too large"}` may. */
export const mayRefuse = (json: unknown): boolean =>
  json === false ||
  objects(json) ||
  (!saysYes(json) && reportsIn(json).some((words) => isRecord(json) || NO.test(words)));

/** Whether an answer that has a field's name in it may be a report on the request all the same. */
export function mayBeReport(json: Fields, sent: Fields, isField: IsField): boolean {
  if (objects(json, isField)) return true;
  const keys = Object.keys(json);
  const reports = keys.filter((key) => REPORT.test(key));
  if (!reports.length) return false;
  // Fields such as `message`, with something in them other than what was sent.
  const open = reports.filter((key) => isField(key) && !shows(json[key], sent[key]));
  const isWrapped = !reports.every(isField);
  if (shows(json, sent))
    return open.some((key) => isWrapped || (key === 'message' && saysYes(json[key])));
  const isAlone = keys.filter(isField).length === reports.length;
  return isWrapped || (open.length > 0 && (isAlone || objects(json) || saysYes(json)));
}

// The words with which an answer says how a request went, as opposed to what the document holds.
import { isRecord, type Fields } from '../shared/json.js';
import { loose } from './loose.js';
import { shows } from './shows.js';

type IsField = (name: string) => boolean;

const YES = /(^|\s)(ok|success(ful(ly)?)?|saved|updated|created|accepted|done)\W*$|^2\d\d$/i;
const NO = /\b(not?|nothing|err(or)?|fail\w*|false|denied|invalid)\b|n't|^0$/i;

/** Keys that an answer may use to say how the request went, and a document for a field. */
const REPORT = /^(ok|success|status|result|code|message|msg|detail|reason|errors?)$/;

/** False for `null`, `''`, `[]` and the like, with which a success says that it has no error. */
const isSomething = (value: unknown): boolean =>
  !!value && (typeof value !== 'object' || value instanceof Error || Object.keys(value).length > 0);

const wordsOf = (value: unknown): string =>
  /^(string|number|boolean)$/.test(typeof value) ? String(value) : '';

const isYes = (text: string): boolean => YES.test(text) && !NO.test(text);

/** Whether `json` says in so many words that all went well, as `OK` and `{"ok":true}` do. */
export const saysYes = (json: unknown): boolean =>
  isRecord(json)
    ? Object.entries(json).some(([key, value]) =>
        YES.test(key)
          ? value && !NO.test(wordsOf(value))
          : REPORT.test(key) && (value === true ? !key.startsWith('err') : isYes(wordsOf(value))),
      )
    : isYes(wordsOf(json));

const holds = (json: Fields, name: string, isField?: IsField): boolean =>
  isSomething(json[name]) && !isField?.(name);

/** Whether `json` has an error in it, or a flag of success that is down. */
export const objects = (json: Fields, isField?: IsField): boolean =>
  holds(json, 'error', isField) ||
  holds(json, 'errors', isField) ||
  (json.ok === false && !isField?.('ok')) ||
  (json.success === false && !isField?.('success'));

/** Only a codec knows the fields of its value, so there any key but GraphQL's own may be one. */
const mayBeField: IsField = (name) => !/^(errors|extensions)$/.test(name);

/** Whether `json` reports an error, and is not a document that happens to have such a key. */
export const saysNo = (json: unknown, isField: IsField | undefined): boolean =>
  isRecord(json) &&
  objects(json, isField) &&
  ['error', 'errors', 'message'].some((name) => holds(json, name, isField)) &&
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
    ? objects(json) ||
      (!saysYes(json) &&
        Object.entries(json).some(
          ([key, value]) =>
            (REPORT.test(key) || YES.test(key)) && !key.startsWith('err') && wordsOf(value),
        ))
    : NO.test(wordsOf(json));

/** Whether an answer that has a field's name in it may be a report on the request all the same. */
export function mayBeReport(json: Fields, sent: Fields, isField: IsField): boolean {
  if (objects(json, isField)) return true;
  const keys = Object.keys(json);
  const reports = keys.filter((key) => REPORT.test(key));
  // Fields such as `message`, with something in them that the user did not put there.
  const open = reports.filter((key) => isField(key) && !shows(json[key], sent[key]));
  if (!open.length) return false;
  if (!reports.every(isField)) return true;
  const isAlone = keys.filter(isField).length === reports.length;
  return !shows(json, sent) && (isAlone || objects(json) || open.some((key) => saysYes(json[key])));
}

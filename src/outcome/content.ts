import { isRecord, type Fields } from '../shared/json.js';
import { readBody } from './body.js';
import { readFailure, unusable } from './failure.js';
import { loose } from './loose.js';
import { mayBeReport, mayRefuse, objects, saysBoth, saysNo } from './receipt.js';
import type { Expectation, Findings, Outcome } from './types.js';

/** The start of a path that leads into an envelope, even if only one field is found there. */
const ENVELOPE = /^(data|attributes|results?|payload|settings|preferences)$/;

/** The path of the object in `json`, a few levels down at most, that has the most fields. */
function whereFieldsAre(json: Fields, isField: (name: string) => boolean): string {
  let best = { path: '', count: 0 };
  function search(node: unknown, path: string[]): void {
    if (typeof node !== 'object' || !node || path.length > 5) return;
    const keys = Object.keys(node);
    const count = keys.filter(isField).length;
    if (count > best.count && (count > 1 || ENVELOPE.test(path[0] ?? ''))) {
      best = { path: path.join('.'), count };
    }
    for (const key of keys.slice(0, 12)) search((node as Fields)[key], [...path, key]);
  }
  if (!Object.keys(json).some(isField)) search(json, []);
  return best.path;
}

function readLoaded(content: unknown, { isField }: Expectation): Outcome {
  const path = isField && isRecord(content) && whereFieldsAre(content, isField);
  if (!path) return { value: content };
  const message = `The loaded fields are under "${path}". Pick them out, with select in httpRemote`;
  return { failure: unusable(message) };
}

/** Marks an answer to a save that only a load can tell from a refusal. */
const doubts = (json: unknown, { sent }: Expectation): Findings => ({
  isUnclear: true,
  said: objects(json) ? readBody(json, 0, sent).headline : undefined,
});

const receipt = (json: unknown, expectation: Expectation): Outcome => ({
  ...(mayRefuse(json) && doubts(json, expectation)),
  value: undefined,
  receipt: json,
});

/** Tells the server's value from a mere receipt, and both from what could be either. */
function readSaved(content: unknown, expectation: Expectation): Outcome {
  const { sent, isField = expectation.isDecodedField } = expectation;
  if ((content ?? '') === '') return { value: undefined };
  if (!isRecord(sent)) {
    const isValue = sent === null || (typeof content === typeof sent && !isRecord(content));
    return isValue ? { value: content } : receipt(content, expectation);
  }
  const isKnown = (name: string): boolean => Object.hasOwn(sent, name) || !!isField?.(name);
  if (!isRecord(content) || !Object.keys(content).some(isKnown))
    return receipt(content, expectation);
  const isUnclear = mayBeReport(content, sent, isKnown);
  return isUnclear ? { value: content, ...doubts(content, expectation) } : { value: content };
}

/** What the content of a successful answer amounts to. */
export function readContent(content: unknown, expectation: Expectation): Outcome {
  const { of, isField, classify, sent } = expectation;
  const isSave = of === 'save';
  if (!saysNo(content, isField)) return (isSave ? readSaved : readLoaded)(content, expectation);
  const known = { body: content, sent, refused: loose(content).status !== 0 };
  return { failure: readFailure(content, classify, known), isUnclear: isSave && saysBoth(content) };
}

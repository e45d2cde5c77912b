import { fieldErrorKey } from '../view-model/document/document.js';
import type { Host } from '../view-model/ports.js';
import { ruleFor } from '../view-model/rules.js';
import type { KeyPath, Path, ViewModel } from '../view-model/types.js';
import { fieldNames, isField } from './fields.js';
import { portOf } from './port.js';
import { SENTENCES, errorSentence, loadSentence } from './sentences.js';
import { nearest } from './spelling.js';
import { oneLine, withoutHeader } from './text.js';
import { waitOf } from './wait-of.js';

/** Each field that is not saved, with why. A field may have an entry in a control and an edit too. */
function reasons(host: Host): [key: string, sentence: string][] {
  const { rules, controls } = host;
  const state = host.state();
  const { unsaved, fieldErrors } = state.document;
  const edited = [...unsaved.toMap().keys()];
  // An error is told with its edit, if it has one. The members of a set share an error.
  const told = new Set(edited.map((key) => fieldErrorKey(key, rules)));
  const faulty = [...fieldErrors.toMap().keys(), ...(state.problems.refusal?.keys ?? [])];
  const keys = new Set([
    ...edited,
    ...faulty.filter((key) => !told.has(fieldErrorKey(key, rules))),
  ]);
  return [
    ...(controls?.held() ?? []).map(({ key, entry }): [string, string] => [
      key,
      entry.is === 'pending'
        ? 'its control holds an unfinished entry, until the user leaves it or save() is called'
        : `its control holds an invalid entry (${withoutHeader(entry.message)}), until the user corrects it`,
    ]),
    ...[...keys].map((key): [string, string] => {
      const wait = waitOf(state, key, rules);
      const about = { key, state, host };
      if (host.isDisposed) return [key, SENTENCES.disposed(about)];
      return [key, wait ? SENTENCES[wait](about) : errorSentence(about)];
    }),
  ];
}

/** With no edit waiting, what may still make the screen say something other than "Saved". */
function remarks(host: Host): string[] {
  const state = host.state();
  const problems = state.problems.others.filter(({ source }) => source !== 'load');
  const load = loadSentence(state, host);
  return [
    ...(load ? [`The load ${load}.`] : []),
    ...problems.map(({ error }) => `There is an error: ${withoutHeader(error.message)}`),
  ];
}

function savedSentence(name: string, host: Host): string {
  const { rules } = host;
  if (!isField(name, host.state(), rules)) {
    return `is no field; the nearest is "${nearest(name, fieldNames(rules, true)) ?? ''}"`;
  }
  const isReadOnly = [...rules.fields.named.keys()].some(
    (key) =>
      isWithin(name, rules.shape.nameOf(key)) && ruleFor(rules.shape.keyOf(name), rules).readOnly,
  );
  return isReadOnly ? 'is saved; it is readOnly, so its intents are ignored' : 'is saved';
}

const isWithin = (name: string, outer: string): boolean => `${name}.`.startsWith(`${outer}.`);

/**
 * Says, for each field that is not saved, what it waits for and what would release it: one line
 * each, for a developer to read. Given a field or a group, it speaks of that alone.
 *
 * @throws TypeError if `viewModel` is none.
 */
export function explain<V, W>(
  viewModel: ViewModel<V, W>,
  field?: NoInfer<keyof V | Path<V> | KeyPath<V>>,
): string;
export function explain(viewModel: object, field?: PropertyKey | readonly PropertyKey[]): string {
  const host = portOf(viewModel, 'explain').current();
  const { shape } = host.rules;
  const asked = field === undefined ? undefined : [field].flat().map(String).join('.');
  const isAsked = (name: string): boolean =>
    asked === undefined ||
    name === asked ||
    (shape.isNested && (isWithin(name, asked) || isWithin(asked, name)));

  // The members of a set share a name, and mostly a reason.
  const lines = new Set(
    reasons(host).flatMap(([key, sentence]) =>
      isAsked(shape.nameOf(key)) ? `${shape.nameOf(key)}: ${sentence}` : [],
    ),
  );
  if (!lines.size) {
    if (asked !== undefined) lines.add(`${asked}: ${savedSentence(asked, host)}`);
    else ['Nothing waits to be saved.', ...remarks(host)].forEach((line) => lines.add(line));
  }
  return [...lines].map(oneLine).join('\n');
}

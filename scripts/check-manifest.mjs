// Generates custom-elements.json and compares it with the committed one. The usual analyzer cannot
// follow a class that is made inside a function, so this reads the element's type and its manual.
//
//   node scripts/check-manifest.mjs [--update]
import { readFileSync, writeFileSync } from 'node:fs';
import { marked } from 'marked';
import ts from 'typescript';
import { verdict } from './shared/verdict.mjs';

const MANIFEST = 'custom-elements.json';
const MODULE = 'dist/esm/toggle/index.js';
const CLASS = 'IntentToggle';
const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

const tables = marked.lexer(read('docs/toggle.md')).filter(({ type }) => type === 'table');

/** One item for each name in a column of the table that has it, described by the row's last cell. */
function listed(column, describe = (text) => text) {
  const indexIn = ({ header }) => header.findIndex(({ text }) => text === column);
  const table = tables.find((it) => indexIn(it) >= 0);
  if (!table) throw new Error(`docs/toggle.md has no table with the column "${column}"`);
  return table.rows.flatMap((row) => {
    const { text } = row[indexIn(table)];
    const names = (text === 'the same' ? row[0].text : text).match(/(?<=`)[\w-]+(?=`)/g);
    const description = describe(row.at(-1).text.replace(/\[(.*?)\]\(.*?\)/g, '$1'));
    return (names ?? (text === '(default)' ? [''] : [])).map((name) => ({ name, description }));
  });
}

const source = ts.createSourceFile('types.ts', read('src/toggle/types.ts'), 'ES2022', true);
const declaration = source.statements.find(({ name }) => name?.text === CLASS);
const typeOf = (node) => ({ text: node.type.getText() });

const members = declaration.members
  .filter(({ name }) => !name.text.endsWith('EventListener'))
  .map((member) => ({
    kind: member.parameters ? 'method' : 'field',
    name: member.name.text,
    description: member.jsDoc[0].comment,
    ...(member.parameters
      ? {
          parameters: member.parameters.map((it) => ({ name: it.name.text, type: typeOf(it) })),
          return: { type: typeOf(member) },
        }
      : { type: typeOf(member), readonly: member.modifiers && true }),
  }));

const attributes = listed('Attribute').map((attribute) => {
  const fieldName = attribute.name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const field = members.find(({ name }) => name === fieldName);
  return { ...attribute, type: field?.type ?? { text: 'string' }, fieldName: field?.name };
});

const events = listed('Event').map((event) => ({
  ...event,
  type: { text: event.name === 'beforechange' ? 'CustomEvent<{ checked: boolean }>' : 'Event' },
}));

const element = {
  kind: 'class',
  name: CLASS,
  description: declaration.jsDoc[0].comment,
  customElement: true,
  tagName: 'intent-toggle',
  superclass: { name: 'HTMLElement', package: 'global:' },
  members,
  attributes,
  events,
  slots: listed('Slot'),
  cssParts: listed('Part'),
  cssStates: listed('State'),
  cssProperties: listed('CSS property', (text) => `Default: ${text}`),
};

const definition = {
  kind: 'custom-element-definition',
  name: element.tagName,
  declaration: { name: CLASS, module: MODULE },
};
const modules = [
  { kind: 'javascript-module', path: MODULE, declarations: [element], exports: [definition] },
];
const fresh = `${JSON.stringify({ schemaVersion: '2.1.0', modules }, null, 2)}\n`;

if (process.argv.includes('--update')) writeFileSync(MANIFEST, fresh);
verdict(
  read(MANIFEST) === fresh
    ? []
    : [`${MANIFEST} is out of date: npm run check:manifest -- --update`],
  `${MANIFEST} matches the toggle's type and its manual.`,
);

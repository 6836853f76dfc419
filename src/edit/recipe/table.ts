/** Runs a table of cases: each an input, edits, and the text or error that has to come of them. */
import { KyeditError, type Location } from '../../errors.js';
import type { Catalog } from '../../schema/catalog.js';
import { textAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import { Editor } from '../editor.js';
import type { Operation } from '../operations/index.js';
import { besideFile, openDocument, type OpenFile, type Opened } from './imports.js';
import { fieldsOf, itemsOf, readOperations } from './operations.js';
import { readRecipe, readVariables } from './recipe.js';
import { VariableExpander } from './variables.js';

const CASE_FIELDS = ['description', 'input', 'edits', 'recipe', 'vars', 'format', 'expected', 'error'];

export interface Failure {
  message: string;
  /** Where the edit went through but gave another text. */
  texts?: { expected: string; actual: string };
}

export interface Case {
  description: string;
  location: Location;
  run(): Failure | undefined;
}

function operationsOf(table: Opened, fields: Map<string, Value>, open: OpenFile): Operation[] {
  const { document } = table;
  const variables = new Map(readVariables(document, fields.get('vars')));
  const recipe = fields.get('recipe');
  if (!recipe) return readOperations(document, fields.get('edits'), new VariableExpander(document, variables));
  if (recipe.kind !== 'scalar') return readRecipe(table, { open, variables }, recipe);
  return readRecipe(openDocument(besideFile(document, recipe.text), open), { open, variables });
}

function readCase(table: Opened, node: Value, open: OpenFile, catalog: Catalog | undefined): Case {
  const { document } = table;
  const fields = fieldsOf(document, node, 'a case', CASE_FIELDS);
  for (const choice of [['description'], ['input'], ['edits', 'recipe'], ['expected', 'error']]) {
    if (choice.filter((field) => fields.has(field)).length === 1) continue;
    throw document.error('USAGE', `a case needs ${choice.length > 1 ? 'either ' : ''}${choice.join(' or ')}`, node);
  }
  const text = (field: string): string | undefined => {
    const value = fields.get(field);
    if (value && value.kind !== 'scalar')
      throw document.error('USAGE', `${field} has to be text; write it as a | block`, value);
    return value && (textAt(value) ?? '');
  };
  const [description, input, expected, error, format] = ['description', 'input', 'expected', 'error', 'format'].map(
    text,
  );
  if (format !== undefined && format !== 'json' && format !== 'yaml') {
    throw document.error('USAGE', 'format has to be json or yaml', fields.get('format')!);
  }
  if (error === '')
    throw document.error('USAGE', 'error has to be a code, or a piece of the message', fields.get('error')!);

  const run = (): Failure | undefined => {
    let actual: string;
    try {
      const editor = new Editor(operationsOf(table, fields, open), {}, catalog);
      actual = editor.edit(input!, { file: 'input', format: format ?? 'yaml' }).text;
      editor.finish();
    } catch (thrown) {
      if (!(thrown instanceof KyeditError)) throw thrown;
      if (error !== undefined && (thrown.code === error || thrown.message.includes(error))) return undefined;
      return { message: `${error === undefined ? 'unexpected' : 'another'} error ${thrown.code}: ${thrown.message}` };
    }
    if (expected === undefined) return { message: `expected the error ${error}, but the edit went through` };
    return actual === expected ? undefined : { message: 'the result differs', texts: { expected, actual } };
  };
  return { description: description!, location: document.locationOf(node), run };
}

export function readTable(table: Opened, open: OpenFile, catalog?: Catalog): Case[] {
  const cases = itemsOf(table.document, deref(table.document.root), 'a table of tests');
  return cases.map((node) => readCase(table, node, open, catalog));
}

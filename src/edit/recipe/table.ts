/** Runs a table of cases: each an input, edits, and the text or error that has to come of them. */
import { FIELD_WORDING, type Wording } from '../../options/wording.js';
import type { Catalog } from '../../schema/catalog.js';
import { KyeditError, type Location } from '../../support/errors.js';
import { textAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import { Editor } from '../editor.js';
import { FLAG_WORDING } from '../flag-wording.js';
import type { Operation } from '../operations/index.js';
import { besideFile, openDocument, type Opened, type OpenFile } from './imports.js';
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

function operationsOf(table: Opened, fields: Map<string, Value>, open: OpenFile, wording: Wording): Operation[] {
  const { document } = table;
  const variables = new Map(readVariables(document, fields.get('vars')));
  const recipe = fields.get('recipe');
  if (!recipe) return readOperations(document, fields.get('edits'), new VariableExpander(document, variables, wording));
  if (recipe.kind !== 'scalar') return readRecipe(table, { open, variables, wording }, recipe);
  return readRecipe(openDocument(besideFile(document, recipe.text), open), { open, variables, wording });
}

function judge({ expected, error }: { expected?: string; error?: string }, edit: () => string): Failure | undefined {
  let actual: string;
  try {
    actual = edit();
  } catch (thrown) {
    if (!(thrown instanceof KyeditError)) throw thrown;
    if (error !== undefined && (thrown.code === error || thrown.message.includes(error))) return undefined;
    return { message: `${error === undefined ? 'unexpected' : 'another'} error ${thrown.code}: ${thrown.message}` };
  }
  if (expected === undefined) return { message: `expected the error ${error}, but the edit went through` };
  return actual === expected ? undefined : { message: 'the result differs', texts: { expected, actual } };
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
  const description = text('description') ?? '';
  const input = text('input') ?? '';
  const expectation = { expected: text('expected'), error: text('error') };
  const format = text('format') ?? 'yaml';
  if (format !== 'json' && format !== 'yaml') {
    throw document.error('USAGE', 'format has to be json or yaml', fields.get('format') ?? node);
  }
  if (expectation.error === '') {
    throw document.error('USAGE', 'error has to be a code, or a piece of the message', fields.get('error') ?? node);
  }

  const attempt = (wording: Wording): Failure | undefined =>
    judge(expectation, () => {
      const editor = new Editor(operationsOf(table, fields, open, wording), { wording }, catalog);
      const result = editor.edit(input, { file: 'input', format });
      editor.finish();
      return result.text;
    });
  const run = (): Failure | undefined => {
    const failure = attempt(FIELD_WORDING);
    // A table may quote a message as the command line words it.
    return failure && expectation.error !== undefined && !attempt(FLAG_WORDING) ? undefined : failure;
  };
  return { description, location: document.locationOf(node), run };
}

export function readTable(table: Opened, open: OpenFile, catalog?: Catalog): Case[] {
  const cases = itemsOf(table.document, deref(table.document.root), 'a table of tests');
  return cases.map((node) => readCase(table, node, open, catalog));
}

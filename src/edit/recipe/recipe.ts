/** A recipe: a list of operations in a file, with variables and imports. */
import type { Wording } from '../../options/wording.js';
import { requireNoActionLines } from '../../yaml/data.js';
import { effectiveEntries, isAbsent, keyText, textAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import type { Operation } from '../operations/index.js';
import { importsOf, type Opened, type OpenFile } from './imports.js';
import { fieldsOf, readOperations } from './operations.js';
import { VariableExpander } from './variables.js';

export const RECIPE_VERSION = 'kyedit/v1';
const RECIPE_FIELDS = ['apiVersion', 'kind', 'metadata', 'vars', 'imports', 'edits'];

interface Part {
  document: Document;
  fields: Map<string, Value>;
}

/** A variable with no value is declared but not set. */
export function readVariables(document: Document, map: Value | undefined): [string, string][] {
  if (!map || isAbsent(map)) return [];
  if (map.kind !== 'map') throw document.error('USAGE', 'vars has to be a map', map);
  return effectiveEntries(map).flatMap((entry): [string, string][] => {
    if (deref(entry.value).kind !== 'scalar')
      throw document.error('USAGE', 'a variable holds text, not a list or map', entry);
    const text = textAt(entry.value);
    return text === undefined ? [] : [[keyText(entry) ?? '', text]];
  });
}

/** The recipe's imports, each file once, and then itself. */
function partsOf(opened: Opened, node: Value, open: OpenFile, seen: Set<string>): Part[] {
  const document = requireNoActionLines(opened.document);
  const fields = fieldsOf(document, node, 'a recipe', RECIPE_FIELDS);
  for (const [field, wanted] of Object.entries({ apiVersion: RECIPE_VERSION, kind: 'Recipe' })) {
    const given = fields.get(field);
    if (given && textAt(given) !== wanted)
      throw document.error('USAGE', `the ${field} of a recipe is ${wanted}`, given);
  }
  const imported = importsOf(opened, fields.get('imports'), open).flatMap((next) => {
    if (seen.has(next.identity)) return [];
    seen.add(next.identity);
    return partsOf(next, deref(next.document.root), open, seen);
  });
  return [...imported, { document, fields }];
}

export interface RecipeInput {
  open: OpenFile;
  /** These override the defaults under `vars`, where an importer's defaults override the defaults of its imports. */
  variables: Iterable<[string, string]>;
  wording: Wording;
  onVariable?(name: string): void;
}

/** `node` is the recipe within the opened document; by default, all of it. */
export function readRecipe(opened: Opened, input: RecipeInput, node: Value = deref(opened.document.root)): Operation[] {
  const parts = partsOf(opened, node, input.open, new Set());
  const defaults = parts.flatMap(({ document, fields }) => readVariables(document, fields.get('vars')));
  const variables = new Map([...defaults, ...input.variables]);
  return parts.flatMap(({ document, fields }) =>
    readOperations(
      document,
      fields.get('edits'),
      new VariableExpander(document, variables, input.wording, input.onVariable),
    ),
  );
}

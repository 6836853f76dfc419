import type { Command } from 'commander';
import { Editor } from '../../edit/editor.js';
import { readRecipe } from '../../edit/recipe/recipe.js';
import { displayName, readTextFile, STDIN } from '../../files/read.js';
import { isAbsent, textAt, valueAt } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import { withExamples } from '../arguments.js';
import { openFile } from '../../files/open-file.js';
import { print, sayNotes } from '../terminal/output.js';
import { addVariableOptions, variablesOf, type RecipeFlags } from '../recipes.js';
import { addSchemaOption, catalogFor } from '../schemas.js';

async function run(flags: RecipeFlags & { schema?: string[] }): Promise<void> {
  const { text } = readTextFile(STDIN);
  const options = { file: displayName(STDIN), template: false };
  const document = new Source(text, options).only();
  const { root } = document;
  if (textAt(root, 'kind') !== 'ResourceList')
    throw document.error('WRONG_KIND', 'a KRM function reads a ResourceList', root);
  const recipe = valueAt(root, 'functionConfig');
  if (isAbsent(recipe)) throw document.error('USAGE', 'the ResourceList needs a recipe as its functionConfig', root);

  const operations = readRecipe({ document, chain: [] }, { open: openFile, variables: variablesOf(flags) }, recipe);
  const editor = new Editor(operations, {}, await catalogFor(flags, [text]));
  const result = editor.edit(text, options);
  sayNotes([...result.notes, ...editor.finish()]);
  print(result.text);
}

export function define(command: Command): void {
  command.description('Run as a KRM function, with a recipe as its functionConfig');
  withExamples(addSchemaOption(addVariableOptions(command)).action(run), 'kyedit fn < resource-list.yaml');
}

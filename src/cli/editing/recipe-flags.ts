import { RECIPE_WORDING } from '../../edit/flag-wording.js';
import type { Operation } from '../../edit/operations/index.js';
import { unusedVariableWarnings } from '../../edit/recipe/variables.js';
import { readRecipeFile, RECIPE_OPTIONS } from '../../library/edit/recipes.js';
import { declareFields } from '../../options/field.js';
import { VARIABLE_OPTIONS } from '../../run/options.js';
import { unusedOptionWarnings } from '../../run/unused-options.js';
import { KyeditError } from '../../support/errors.js';
import type { Invocation } from '../command.js';

export const RECIPE_FLAGS = declareFields({
  recipe: { type: 'text-list', placeholder: 'file', completes: 'files', help: 'a list of edits' },
  ...VARIABLE_OPTIONS,
});

export function recipeOperations({ flags, optionsFor, sink, stdin }: Invocation<typeof RECIPE_FLAGS>): Operation[] {
  if (flags.vars && !flags.recipe) throw new KyeditError('USAGE', '--var needs --recipe');
  const wording = RECIPE_WORDING;
  const used = new Set<string>();
  const onImport = (file: string): void => stdin.claim('an import', [file]);
  const options = { ...optionsFor(RECIPE_OPTIONS), wording, onImport, onVariable: (name: string) => used.add(name) };
  const operations = (flags.recipe ?? []).flatMap((file) => readRecipeFile(file, options));
  const notes = flags.recipe
    ? unusedVariableWarnings(Object.keys(options.vars ?? {}), used, wording)
    : unusedOptionWarnings({ ...flags, wording }, ['envVars'], 'without --recipe, as only a recipe has variables');
  sink.reportOrRefuse(notes);
  return operations;
}

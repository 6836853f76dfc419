import { RECIPE_WORDING } from '../../edit/flag-wording.js';
import type { Operation } from '../../edit/operations/index.js';
import { KyeditError } from '../../errors.js';
import { VARIABLE_OPTIONS } from '../../library/options.js';
import { readRecipeFile, RECIPE_OPTIONS } from '../../library/recipes.js';
import { declareFields } from '../../options/field.js';
import type { Invocation } from '../command.js';

export const RECIPE_FLAGS = declareFields({
  recipe: { type: 'text-list', placeholder: 'file', completes: 'files', help: 'a list of edits' },
  ...VARIABLE_OPTIONS,
});

export function recipeOperations({ flags, optionsFor, stdin }: Invocation<typeof RECIPE_FLAGS>): Operation[] {
  if (flags.vars && !flags.recipe) throw new KyeditError('USAGE', '--var needs --recipe');
  const onImport = (file: string): void => stdin.claim('an import', [file]);
  return (flags.recipe ?? []).flatMap((file) =>
    readRecipeFile(file, { ...optionsFor(RECIPE_OPTIONS), wording: RECIPE_WORDING, onImport }),
  );
}

import type { Command } from 'commander';
import { targetsOf, usageError, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';
import { addRecipeOptions, recipeOperations, type RecipeFlags } from '../recipes.js';

export function define(command: Command): void {
  command.description('Run the edits of a recipe').usage('TARGET... --recipe FILE [options]');
  addEditOptions(addRecipeOptions(command)).action((_: string[], flags: EditFlags & RecipeFlags) => {
    if (!flags.recipe) throw usageError(command, '--recipe is missing');
    return runEdit(targetsOf(command), recipeOperations(flags), flags, flags.recipe);
  });
  withExamples(command, 'kyedit edit . --recipe recipe.yaml --var TAG=1.10');
}

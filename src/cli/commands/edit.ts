import { targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { EDIT_FLAGS } from '../editing/flags.js';
import { RECIPE_FLAGS, recipeOperations } from '../editing/recipe-flags.js';
import { runEdit } from '../editing/run-edit.js';

export const command = defineCommand({
  summary: 'Run the edits of a recipe',
  usage: 'TARGET... --recipe FILE [options]',
  examples: ['kyedit edit . --recipe recipe.yaml --var TAG=1.10'],
  flags: { ...RECIPE_FLAGS, ...EDIT_FLAGS },
  run(invocation) {
    const { recipe } = invocation.flags;
    if (!recipe) throw invocation.usageError('--recipe is missing');
    return runEdit(invocation, targetsOf(invocation), recipeOperations(invocation), recipe);
  },
});

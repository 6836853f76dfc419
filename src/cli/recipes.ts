import type { Command } from 'commander';
import type { Operation } from '../edit/operations/index.js';
import { openDocument } from '../edit/recipe/imports.js';
import { readRecipe } from '../edit/recipe/recipe.js';
import { KyeditError } from '../errors.js';
import { collect, splitPair } from './arguments.js';
import { openFile } from '../files/open-file.js';

export interface RecipeFlags {
  recipe?: string[];
  var?: string[];
  envVars?: boolean;
}

export function addVariableOptions(command: Command): Command {
  return command
    .option('--var <NAME=value>', 'a value for ${NAME} in the recipe; may repeat', collect)
    .option('--env-vars', 'take variables from the environment too');
}

export function addRecipeOptions(command: Command): Command {
  return addVariableOptions(command.option('--recipe <file>', 'a list of edits; may repeat', collect));
}

/** `--var` beats the environment. */
export function variablesOf(flags: RecipeFlags): [string, string][] {
  const environment = flags.envVars ? (Object.entries(process.env) as [string, string][]) : [];
  return [...environment, ...(flags.var ?? []).map((text) => splitPair(text, 'NAME=VALUE after --var'))];
}

export function recipeOperations(flags: RecipeFlags): Operation[] {
  if (flags.var && !flags.recipe) throw new KyeditError('USAGE', '--var needs --recipe');
  return (flags.recipe ?? []).flatMap((name) =>
    readRecipe(openDocument(name, openFile), { open: openFile, variables: variablesOf(flags) }),
  );
}

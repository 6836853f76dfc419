import { writeFileSync } from 'node:fs';
import { recipeSchema } from './recipe-schema.js';

writeFileSync('schemas/recipe.schema.json', recipeSchema());

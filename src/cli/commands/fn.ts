import { RECIPE_WORDING } from '../../edit/flag-wording.js';
import { displayName, readTextFile, STDIN } from '../../files/read.js';
import { KRM_OPTIONS, runKrmFunction } from '../../library/edit/recipes.js';
import { defineCommand } from '../command.js';
import { announceInputSize } from '../../support/input-size.js';
import { print } from '../terminal/output.js';

export const command = defineCommand({
  summary: 'Run as a KRM function, with a recipe as its functionConfig',
  arguments: '',
  examples: ['kyedit fn < resource-list.yaml'],
  flags: KRM_OPTIONS,
  async run({ optionsFor, stdin }) {
    stdin.claim('the ResourceList', [STDIN]);
    const onImport = (file: string): void => stdin.claim('an import', [file]);
    const options = { ...optionsFor(KRM_OPTIONS), file: displayName(STDIN), wording: RECIPE_WORDING, onImport };
    const { text } = readTextFile(STDIN);
    announceInputSize(text.length);
    print(await runKrmFunction(text, options));
  },
});

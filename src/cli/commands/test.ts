import { runTests, TEST_OPTIONS } from '../../library/edit/recipes.js';
import { withLocation } from '../../support/errors.js';
import { defineCommand } from '../command.js';
import { printLines, setExitCodeOne } from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';

export const command = defineCommand({
  summary: 'Run tables of inputs, edits and expected results',
  arguments: '<files-or-folders...>',
  examples: ['kyedit test recipe.test.yaml'],
  flags: TEST_OPTIONS,
  async run({ operands, optionsFor }) {
    const results = await runTests(operands, optionsFor(TEST_OPTIONS));
    for (const result of results) {
      const { description, failure } = result;
      printLines(
        failure ? [`FAIL ${description}`, `     ${withLocation(result, failure.message)}`] : [`ok   ${description}`],
      );
      if (failure) await printDiffs([failure]);
    }
    const failed = results.filter(({ failure }) => failure).length;
    printLines([`${results.length - failed} passed, ${failed} failed`]);
    if (failed > 0) setExitCodeOne();
  },
});

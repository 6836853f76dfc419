import { MERGE_FILES_OPTIONS, mergeFiles } from '../../library/read/merge.js';
import { defineCommand } from '../command.js';
import { print } from '../terminal/output.js';

export const command = defineCommand({
  summary: "Layer files as Helm layers values, and print the result in the first file's layout",
  arguments: '<files...>',
  examples: ['kyedit merge values.yaml values-production.yaml', 'kyedit merge values.yaml --imports -o json'],
  flags: MERGE_FILES_OPTIONS,
  async run({ operands, optionsFor }) {
    print(await mergeFiles(operands, optionsFor(MERGE_FILES_OPTIONS)));
  },
});

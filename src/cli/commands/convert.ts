import { CONVERSION_OPTIONS, CONVERT_FILES_OPTIONS, convertFilesInPieces } from '../../library/read/convert.js';
import { TARGET_OR_BUILD_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { printPieces } from '../terminal/output.js';

export const command = defineCommand({
  summary: 'Print YAML as JSON or JSON as YAML, keeping key order and every digit',
  usage: 'TARGET... [options]',
  examples: ['kyedit convert stack.yaml -o json --indent 0', 'kyedit convert job.yaml | kyedit convert - -o yaml'],
  flags: { ...CONVERSION_OPTIONS, ...TARGET_OR_BUILD_FLAGS },
  async run(invocation) {
    printPieces(await convertFilesInPieces(targetsOf(invocation), invocation.optionsFor(CONVERT_FILES_OPTIONS)));
  },
});

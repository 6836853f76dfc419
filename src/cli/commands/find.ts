import { PATH_FIELDS } from '../../edit/operations/definition.js';
import { find, FIND_OPTIONS, type Match } from '../../library/read/find.js';
import { SCHEMAS_OPTION } from '../../run/options.js';
import { outputFlag, splitArguments, TARGET_OR_BUILD_FLAGS } from '../arguments.js';
import { defineCommand } from '../command.js';
import { printData, printLines, setExitCodeOne } from '../terminal/output.js';

function printMatch({ file, line, column, resource, path, text }: Match): string {
  const place = `${file}:${line}:${column}: ${resource}`;
  if (text === undefined) return path === '.' ? place : `${place} !${path}`;
  return `${place} ${path}=${text}`;
}

export const command = defineCommand({
  summary: 'Find values, with file, line and path',
  usage: 'TARGET... CONDITION... [options]',
  examples: [
    "kyedit find . '**.image=*shop/web*'",
    "kyedit find . '!@container.resources.limits'",
    "kyedit find . -s deploy 'spec.replicas!=1' -o json",
  ],
  completes: 'paths',
  flags: {
    output: outputFlag('a line for each match, or JSON', 'text', 'json'),
    showSecrets: FIND_OPTIONS.showSecrets,
    container: { ...PATH_FIELDS.container, help: 'the container that @container means (default: any)' },
    ...SCHEMAS_OPTION,
    ...TARGET_OR_BUILD_FLAGS,
  },
  async run(invocation) {
    const { targets, operands } = splitArguments(invocation, { least: 1 });
    const matches = await find(targets, operands, invocation.optionsFor(FIND_OPTIONS));
    if (invocation.flags.output === 'json') printData(matches);
    else printLines(matches.map(printMatch));
    if (matches.length === 0) setExitCodeOne();
  },
});

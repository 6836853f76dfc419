import { listResources } from '../../library/listings/resources.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { outputFlag, TARGET_OR_BUILD_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { printData, printLines, printTable } from '../terminal/output.js';

export const command = defineCommand({
  summary: 'List resources, with file and line',
  usage: 'TARGET... [options]',
  examples: ['kyedit ls . -s deploy', "kyedit ls . -l 'tier in (front)' -o json"],
  flags: { output: outputFlag('a table, Kind/name alone, or JSON', 'table', 'name', 'json'), ...TARGET_OR_BUILD_FLAGS },
  async run(invocation) {
    const resources = await listResources(targetsOf(invocation), invocation.optionsFor(QUERY_OPTIONS));
    const { output } = invocation.flags;
    if (output === 'json') return printData(resources);
    if (output === 'name')
      return printLines(resources.map(({ kind, name }) => (name === undefined ? kind : `${kind}/${name}`)));
    const rows = resources.map(({ file, line, kind, name = '', namespace = '' }) => [
      `${file}:${line}`,
      kind,
      name,
      namespace,
    ]);
    if (rows.length > 0) printTable([['FILE', 'KIND', 'NAME', 'NAMESPACE'], ...rows]);
  },
});

import type { Command } from 'commander';
import { describeResource } from '../../schema/resource.js';
import { addTargetOptions, outputOption, targetsOf, withExamples } from '../arguments.js';
import { printData, printLines, printTable } from '../terminal/output.js';
import { queryFiles, type QueryFlags } from '../querying.js';

async function run(targets: string[], flags: QueryFlags & { output?: string }): Promise<void> {
  const rows = await queryFiles(targets, flags, ({ scope: { resource } }) => {
    const { document, entry, apiVersion, kind, name, namespace } = resource;
    const { file, line } = document.locationOf(entry);
    return kind === undefined
      ? []
      : [
          {
            label: describeResource(resource),
            data: { file, line, doc: document.index, apiVersion, kind, name, namespace },
          },
        ];
  });
  if (flags.output === 'json') return printData(rows.map(({ data }) => data));
  if (flags.output === 'name') return printLines(rows.map(({ label }) => label));
  const cells = rows.map(({ data }) => [`${data.file}:${data.line}`, data.kind, data.name ?? '', data.namespace ?? '']);
  if (rows.length > 0) printTable([['FILE', 'KIND', 'NAME', 'NAMESPACE'], ...cells]);
}

export function define(command: Command): void {
  command
    .description('List resources, with file and line')
    .usage('TARGET... [options]')
    .addOption(outputOption('a table, Kind/name alone, or JSON', 'table', 'name', 'json'));
  addTargetOptions(command).action((_: string[], flags: QueryFlags) => run(targetsOf(command), flags));
  withExamples(command, 'kyedit ls . -s deploy', "kyedit ls . -l 'tier in (front)' -o json");
}

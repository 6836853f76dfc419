import type { Command } from 'commander';
import { Kubeconfig } from '../../kubeconfig/load.js';
import { textAt } from '../../yaml/lookup.js';
import { outputOption, withExamples } from '../arguments.js';
import { printData, printLines, printTable } from '../output.js';

function list(config: Kubeconfig, output: string | undefined): void {
  const contexts = config.visible('context').map(({ name, body, file }) => ({
    name,
    current: name === config.currentContext,
    cluster: textAt(body, 'cluster') ?? null,
    user: textAt(body, 'user') ?? null,
    namespace: textAt(body, 'namespace') ?? null,
    file: file.name,
  }));
  contexts.sort((a, b) => (a.name < b.name ? -1 : 1));
  if (output === 'json') return printData(contexts);
  if (output === 'name') return printLines(contexts.map(({ name }) => name));
  printTable([
    ['CURRENT', 'NAME', 'CLUSTER', 'AUTHINFO', 'NAMESPACE'],
    ...contexts.map((row) => [
      row.current ? '*' : '',
      row.name,
      row.cluster ?? '',
      row.user ?? '',
      row.namespace ?? '',
    ]),
  ]);
}

export function define(command: Command): void {
  command
    .description('List the contexts of a kubeconfig')
    .argument('[file]')
    .addOption(outputOption('names alone, or JSON', 'name', 'json'))
    .action((file: string | undefined, flags: { output?: string }) => list(Kubeconfig.load(file), flags.output));
  withExamples(command, 'kyedit contexts ~/.kube/config');
}

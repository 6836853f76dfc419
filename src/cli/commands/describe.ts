import type { Command } from 'commander';
import { fetchDescriptions } from '../../cluster/describe/fetch.js';
import { printPod } from '../../cluster/describe/print-pod.js';
import { outputOption, withExamples } from '../arguments.js';
import { addClusterOptions, inCluster, type ClusterFlags } from '../cluster-options.js';
import { setExitCodeOne, print, printData, say } from '../terminal/output.js';

interface Flags extends ClusterFlags {
  selector?: string;
  allNamespaces?: boolean;
  output?: string;
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const { selector: labels, allNamespaces } = flags;
  const pods = await inCluster(flags, (client) => fetchDescriptions(client, { name, labels, allNamespaces }));
  const isSingle = name !== undefined && !/^jobs?(\.batch)?\//i.test(name) && !labels && !allNamespaces;
  if (flags.output === 'json') printData(isSingle ? pods[0] : pods);
  else print(pods.map(printPod).join('\n\n'));
  if (pods.length > 0) return;
  say('no pod matches');
  setExitCodeOne();
}

export function define(command: Command): void {
  withExamples(
    command.description('Describe pods, with events, usage and why they are not ready'),
    'kyedit describe pod job/migrate',
  );
  const pod = command
    .command('pod')
    .aliases(['pods', 'po'])
    .description('Describe a pod, the pods of a Job, or those with some labels')
    .argument('[name|job/name]')
    .option('-l, --selector <labels>', 'pods by label')
    .option('-A, --all-namespaces', 'look in every namespace')
    .addOption(outputOption('text, or the same as data', 'text', 'json'));
  addClusterOptions(pod).action(run);
  withExamples(pod, 'kyedit describe pod web-6d4f9', 'kyedit describe pod -l app=web -A -o json');
}

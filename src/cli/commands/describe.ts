import { printPod } from '../../cluster/describe/print-pod.js';
import { isError } from '../../errors.js';
import { DESCRIBE_OPTIONS, describePods, POD_QUERY_FIELDS } from '../../library/describe.js';
import { CLUSTER_OPTIONS } from '../../library/options.js';
import { presented } from '../../options/field.js';
import { outputFlag } from '../arguments.js';
import { defineCommand } from '../command.js';
import { DetailedError } from '../detailed-error.js';
import { printData, printLines, say, setExitCodeOne } from '../terminal/output.js';

/** The error for a pod that is gone lists its last events, a line for each. */
function throwWithEvents(error: unknown): never {
  if (!isError(error, 'NOT_FOUND')) throw error;
  const [reason = '', ...events] = error.reason.split(/\n(?= {2}(?:Normal|Warning) )/);
  throw events.length > 0 ? new DetailedError(error.code, reason, events) : error;
}

const pod = defineCommand({
  summary: 'Describe a pod, the pods of a Job, or those with some labels',
  aliases: ['pods', 'po'],
  arguments: '[name|job/name]',
  examples: ['kyedit describe pod web-6d4f9', 'kyedit describe pod -l app=web -A -o json'],
  flags: {
    ...POD_QUERY_FIELDS,
    output: outputFlag('text, or the same as data', 'text', 'json'),
    ...presented(CLUSTER_OPTIONS, { group: 'Cluster:' }),
  },
  async run({ operands, flags, optionsFor }) {
    const [name] = operands;
    const pods = await describePods({ ...optionsFor(POD_QUERY_FIELDS), name }, optionsFor(DESCRIBE_OPTIONS)).catch(
      throwWithEvents,
    );
    const isSingle = name !== undefined && !/^jobs?(\.batch)?\//i.test(name) && !flags.labels && !flags.allNamespaces;
    if (flags.output === 'json') printData(isSingle ? pods[0] : pods);
    else printLines(pods.map(printPod).join('\n\n').split('\n').slice(0, -1));
    if (pods.length > 0) return;
    say('no pod matches');
    setExitCodeOne();
  },
});

export const command = defineCommand({
  summary: 'Describe pods, with events, usage and why they are not ready',
  examples: ['kyedit describe pod job/migrate'],
  subcommands: { pod },
});

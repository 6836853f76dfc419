import type { PodDescription } from '../../cluster/describe/description.js';
import { printPod } from '../../cluster/describe/print-pod.js';
import { parseSubject } from '../../cluster/describe/subject.js';
import { DESCRIBE_OPTIONS, describePods, POD_QUERY_FIELDS } from '../../library/cluster/describe.js';
import { presented } from '../../options/field.js';
import { CLUSTER_OPTIONS } from '../../run/options.js';
import { isError } from '../../support/errors.js';
import { outputFlag } from '../arguments.js';
import { defineCommand, type Invocation } from '../command.js';
import { DetailedError } from '../detailed-error.js';
import { printData, printLines, say, setExitCodeOne } from '../terminal/output.js';

/** The error for a pod that is gone lists its last events, a line for each. */
function throwWithEvents(error: unknown): never {
  if (!isError(error, 'NOT_FOUND')) throw error;
  const [reason = '', ...events] = error.reason.split(/\n(?= {2}(?:Normal|Warning) )/);
  throw events.length > 0 ? new DetailedError(error.code, reason, events) : error;
}

const FLAGS = {
  ...POD_QUERY_FIELDS,
  output: outputFlag('text, or the same facts as structured data', 'text', 'json'),
  ...presented(CLUSTER_OPTIONS, { group: 'Cluster:' }),
};

/** With no `names`, the flags alone choose the pods. */
async function describe(names: string[], { flags, optionsFor }: Invocation<typeof FLAGS>): Promise<void> {
  const subjects = names.map(parseSubject);
  const pods: PodDescription[] = [];
  for (const name of names.length > 0 ? names : [undefined]) {
    const query = { ...optionsFor(POD_QUERY_FIELDS), name };
    const found = await describePods(query, optionsFor(DESCRIBE_OPTIONS)).catch(throwWithEvents);
    pods.push(...found);
    if (found.length > 0) continue;
    say(name === undefined ? 'no pod matches' : `no pod matches ${name}`);
    setExitCodeOne();
  }
  const isSingle = subjects.length === 1 && !subjects[0]?.workload && !flags.labels && !flags.allNamespaces;
  if (flags.output === 'json') printData(isSingle ? pods[0] : pods);
  else printLines(pods.map(printPod).join('\n\n').split('\n').slice(0, -1));
}

const pod = defineCommand({
  summary: 'Describe pods by name, by their workload, or by labels',
  aliases: ['pods', 'po'],
  usage: '[NAME|KIND/NAME...] [options]',
  examples: ['kyedit describe pod web-6d4f9', 'kyedit describe pod -l app=web -A -o json'],
  flags: FLAGS,
  run: (invocation) => describe(invocation.operands, invocation),
});

export const command = defineCommand({
  summary: 'Describe pods, with events, usage and why they are not ready',
  usage: 'KIND/NAME...|KIND NAME... [options]',
  examples: ['kyedit describe pod/web-6d4f9', 'kyedit describe deploy/web', 'kyedit describe pod job/migrate'],
  flags: FLAGS,
  subcommands: { pod },
  run(invocation) {
    const { operands, usageError } = invocation;
    const [kind = '', ...names] = operands;
    if (kind.includes('/')) return describe(operands, invocation);
    if (names.length === 0) throw usageError('name a pod or a workload, as in pod/web or deploy/web');
    return describe(
      names.map((name) => `${kind}/${name}`),
      invocation,
    );
  },
});

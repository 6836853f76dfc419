import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import type { Client } from '../../cluster/client.js';
import { createJob } from '../../cluster/job-create.js';
import { jobFrom, uniqueName } from '../../cluster/job-template.js';
import { waitForJob } from '../../cluster/job-wait.js';
import { parseObject, put, sendable } from '../../cluster/objects.js';
import { apiPath } from '../../cluster/wire.js';
import { Editor } from '../../edit/editor.js';
import type { Operation } from '../../edit/operations/index.js';
import { KyeditError } from '../../errors.js';
import { describeResource } from '../../schema/resource.js';
import { listed } from '../../messages.js';
import { copyOf, parseValue, stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { collect, outputOption, splitAtDashes, splitChanges, usageError, withExamples } from '../arguments.js';
import { addClusterOptions, announce, duration, inCluster, type ClusterFlags } from '../cluster-options.js';
import { setExitCodeOne, print, say, sayNotes } from '../terminal/output.js';
import { queryFiles } from '../querying.js';
import { addRecipeOptions, recipeOperations, type RecipeFlags } from '../recipes.js';
import { imageOperation } from './image.js';
import { assignment } from './set.js';

interface Flags extends ClusterFlags, RecipeFlags {
  select?: string[];
  container?: string;
  image?: string[];
  env?: string[];
  schema: boolean;
  dryRun?: boolean;
  output?: string;
  wait?: boolean;
  timeout?: number;
  logs?: boolean;
}

const IN_CLUSTER = /^(cronjobs?|cj|jobs?)(?:\.batch)?\/([^/]+)$/i;

async function templateInFile(file: string, { select }: Flags): Promise<Value> {
  const found = await queryFiles([file], { select, schema: false }, ({ scope: { resource } }) =>
    resource.kind === 'Job' || resource.kind === 'CronJob' ? [resource] : [],
  );
  if (found.length === 1) return sendable(found[0]!);
  if (found.length === 0) throw new KyeditError('NO_DOCUMENT', 'there is no Job and no CronJob here', { file });
  throw new KyeditError(
    'AMBIGUOUS',
    `there are several templates: ${listed(found.map(describeResource))}; choose one with -s`,
    { file },
  );
}

function operationsOf(assignments: string[], commandLine: string[], flags: Flags): Operation[] {
  const operations: Operation[] = [
    ...recipeOperations(flags),
    ...assignments.map(assignment),
    ...(flags.image ?? []).map(imageOperation),
  ];
  if (flags.env) operations.push({ op: 'env', ...splitChanges(flags.env) });
  if (commandLine.length === 0) return operations;
  // The template's arguments would otherwise be added to the new command.
  return [
    ...operations,
    { op: 'set', path: '@container.command', value: commandLine },
    { op: 'unset', path: '@container.args' },
  ];
}

function render(template: Value, isLive: boolean, operations: Operation[], flags: Flags): Value {
  const editor = new Editor(operations, { container: flags.container, schema: flags.schema });
  let text: string;
  try {
    const result = editor.edit(printYaml(jobFrom(template, isLive)), { template: false });
    editor.finish();
    sayNotes(
      result.notes.flatMap(({ level, message }) => (message.startsWith('nothing to do') ? [] : { level, message })),
    );
    text = result.text;
  } catch (error) {
    // Its lines are those of a text that the user never sees.
    throw error instanceof KyeditError ? new KyeditError(error.code, error.reason) : error;
  }
  const job = copyOf(parseValue(text, 'the Job'));
  if (flags.namespace !== undefined) put(job, ['metadata', 'namespace'], stringNode(flags.namespace));
  return job;
}

function printJob(job: Value, output: string | undefined): void {
  print(
    output === 'name'
      ? `job/${textAt(job, 'metadata', 'name')}\n`
      : output === 'json'
        ? `${printJson(job)}\n`
        : printYaml(job),
  );
}

async function start(client: Client, job: Value, flags: Flags): Promise<void> {
  announce(client);
  const created = await createJob(client, job, textAt(job, 'metadata', 'namespace') ?? client.namespace);
  const name = `job/${created.metadata!.name}`;
  if (flags.logs) say(`${name} created`);
  else printJob(parseObject(JSON.stringify(created)), flags.output ?? 'name');
  if (!flags.wait && !flags.logs && flags.timeout === undefined) return;

  const { outcome, reason } = await waitForJob(client, created, {
    timeout: flags.timeout,
    onTrouble: say,
    onLog: flags.logs ? print : undefined,
  });
  const endings = {
    complete: 'completed',
    failed: `failed: ${reason}`,
    deleted: 'was deleted',
    timeout: 'has not finished: the wait timed out, and the Job goes on',
  };
  say(`${name} ${endings[outcome]}`);
  if (outcome !== 'complete') setExitCodeOne();
}

async function run(command: Command, flags: Flags): Promise<void> {
  const [[source, ...assignments], commandLine] = splitAtDashes(command.args);
  if (source === undefined) throw usageError(command, 'name a file, cronjob/NAME or job/NAME');
  const operations = operationsOf(assignments, commandLine, flags);
  const preview = (job: Value): void => {
    put(job, ['metadata', 'name'], stringNode(uniqueName(textAt(job, 'metadata', 'name') ?? 'job')));
    printJob(job, flags.output);
  };
  const [, kind, name] = (!existsSync(source) && IN_CLUSTER.exec(source)) || [];
  if (kind === undefined) {
    const job = render(await templateInFile(source, flags), false, operations, flags);
    return flags.dryRun ? preview(job) : inCluster(flags, (client) => start(client, job, flags));
  }
  return inCluster(flags, async (client) => {
    const path = apiPath('batch/v1', /^c/i.test(kind) ? 'cronjobs' : 'jobs', client.namespace, name);
    const job = render(parseObject(await client.text({ path })), true, operations, flags);
    return flags.dryRun ? preview(job) : start(client, job, flags);
  });
}

export function define(command: Command): void {
  withExamples(command.description('Run a fresh Job from a template'), 'kyedit job run job.yaml --wait');
  const inner = command
    .command('run')
    .description('Make a uniquely named Job from a Job or CronJob, which stays as it is')
    .usage('FILE|cronjob/NAME|job/NAME [PATH=VALUE...] [options] [-- COMMAND...]')
    .argument('[arguments...]')
    .option('--image <[container=]image>', 'run this image; may repeat', collect)
    .option('--env <KEY=VALUE>', 'set a variable, or remove it with KEY-; may repeat', collect)
    .option('-c, --container <name>', 'the container to work on')
    .option('-s, --select <kind[/name]>', 'which template, in a file with several', collect)
    .option('--no-schema', 'take no types and no checks from schemas')
    .option('--dry-run', 'print the Job and create nothing')
    .addOption(outputOption('how to print the Job', 'name', 'yaml', 'json'))
    .option('--wait', 'wait until it ends; exit 1 unless it completes')
    .option('--timeout <time>', 'wait no longer than this', duration)
    .option('--logs', "wait, and stream its pods' logs");
  addClusterOptions(addRecipeOptions(inner)).action((_: string[], flags: Flags) => run(inner, flags));
  withExamples(
    inner,
    'kyedit job run job.yaml spec.backoffLimit=0 --env MODE=fast --dry-run',
    'kyedit job run cronjob/sales-report --logs --timeout 10m -- report --week 12',
  );
}

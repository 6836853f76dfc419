import type { Operation } from '../../edit/operations/index.js';
import { IN_CLUSTER, RUN_JOB_OPTIONS, runJob, type JobReport } from '../../library/cluster/jobs.js';
import { declareFields, presented } from '../../options/field.js';
import { CLUSTER_OPTIONS } from '../../run/options.js';
import { defineCommand, type Invocation } from '../command.js';
import { assignment, imageChange, keyChanges } from '../editing/operands.js';
import { RECIPE_FLAGS, recipeOperations } from '../editing/recipe-flags.js';
import { REPORT_FLAG } from '../report-file.js';
import { LogFilter } from '../terminal/log-filter.js';
import { isTerminal, print, printLines, printVerbatim, say, setExitCodeOne } from '../terminal/output.js';

const FLAGS = declareFields({
  filename: { type: 'text-list', short: '-f', placeholder: 'file', completes: 'files', help: "the template's file" },
  image: { type: 'text-list', placeholder: '[container=]image', help: 'run this image' },
  env: { type: 'text-list', placeholder: 'KEY=VALUE', help: 'set a variable, or remove it with KEY-' },
  ...RUN_JOB_OPTIONS,
  logs: { type: 'boolean', help: "wait, and stream its pods' logs" },
  ...REPORT_FLAG,
  ...RECIPE_FLAGS,
  ...presented(CLUSTER_OPTIONS, { group: 'Cluster:' }),
});

function operationsOf(assignments: string[], invocation: Invocation<typeof FLAGS>): Operation[] {
  const { flags, afterDashes: commandLine } = invocation;
  const operations = [
    ...recipeOperations(invocation),
    ...assignments.map(assignment),
    ...(flags.image ?? []).map(imageChange),
  ];
  if (flags.env) operations.push({ op: 'env', ...keyChanges(flags.env) });
  if (commandLine.length === 0) return operations;
  // The template's arguments would otherwise be added to the new command.
  return [
    ...operations,
    { op: 'set', path: '@container.command', value: commandLine },
    { op: 'unset', path: '@container.args' },
  ];
}

function templateAndAssignments({ words, flags, usageError }: Invocation<typeof FLAGS>): [string, ...string[]] {
  const [file, another] = flags.filename ?? [];
  const [first, ...rest] = words;
  if (file === undefined) {
    if (first === undefined) throw usageError('name a file, cronjob/NAME or job/NAME');
    return [first, ...rest];
  }
  if (another !== undefined || first?.includes('=') === false)
    throw usageError('name one template, with -f or without');
  // What -f names is a file, though it be missing and look like job/NAME.
  return [IN_CLUSTER.test(file) ? `./${file}` : file, ...words];
}

function sayOutcome({ name, outcome, reason }: JobReport): void {
  if (outcome === undefined) return;
  const endings = {
    complete: 'completed',
    failed: `failed: ${reason}`,
    deleted: 'was deleted',
    timeout: `has not finished: the wait timed out, and ${reason ?? 'the Job goes on'}`,
  };
  say(`job/${name} ${endings[outcome]}`);
  if (outcome !== 'complete') setExitCodeOne();
}

const run = defineCommand({
  summary: 'Make a uniquely named Job from a Job or CronJob, leaving the template unchanged',
  usage: '[-f] FILE|cronjob/NAME|job/NAME [PATH=VALUE...] [options] [-- COMMAND...]',
  examples: [
    'kyedit job run job.yaml spec.backoffLimit=0 --env MODE=fast --dry-run',
    'kyedit job run -f job.yaml --name migrate-42 --dry-run=client',
    'kyedit job run cronjob/sales-report --logs --timeout 10m -- report --week 12',
  ],
  flags: FLAGS,
  async run(invocation) {
    const [template, ...assignments] = templateAndAssignments(invocation);
    invocation.stdin.claim('the template', [template]);
    const { dryRun, logs, output = dryRun ? 'yaml' : 'name' } = invocation.flags;
    const printJob = ({ name, text }: JobReport): void =>
      output === 'name' ? printLines([`job/${name}`]) : print(text);
    // The Job's text stays out of the report, as its variables may be secrets.
    const recordJob = ({ name, outcome, reason }: JobReport): void =>
      invocation.record({ job: { name, outcome, reason } });
    // A file or pipe gets the log's exact bytes.
    const filter = logs && isTerminal(process.stdout.fd) ? new LogFilter() : undefined;
    const job = await runJob(template, operationsOf(assignments, invocation), {
      ...invocation.optionsFor(RUN_JOB_OPTIONS),
      output,
      // With the logs on standard output, the name must not be there too.
      onCreated(created) {
        recordJob(created);
        if (logs) say(`job/${created.name} created`);
        else printJob(created);
      },
      onTrouble: say,
      onLog: logs ? (bytes) => printVerbatim(filter?.take(bytes) ?? bytes) : undefined,
    });
    recordJob(job);
    if (filter) printVerbatim(filter.end());
    if (dryRun) printJob(job);
    sayOutcome(job);
  },
});

export const command = defineCommand({
  summary: 'Run a fresh Job from a template',
  examples: ['kyedit job run job.yaml --wait'],
  subcommands: { run },
});

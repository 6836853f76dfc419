/** Makes a fresh Job from a template, and runs it. */
import { existsSync } from 'node:fs';
import { apiPath } from '../../cluster/api/api-types.js';
import type { Client } from '../../cluster/api/client.js';
import { drop, parseObject, put, sendable } from '../../cluster/api/objects.js';
import { createJob, tryJob } from '../../cluster/jobs/create.js';
import { unfilledPlaceholders } from '../../cluster/jobs/placeholders.js';
import { isJobName, jobFrom, uniqueName } from '../../cluster/jobs/template.js';
import { waitForJob } from '../../cluster/jobs/wait.js';
import type { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { Editor } from '../../edit/editor.js';
import { PATH_FIELDS } from '../../edit/operations/definition.js';
import type { Operation } from '../../edit/operations/index.js';
import { Query } from '../../edit/query.js';
import { SELECTION_FIELDS } from '../../edit/select/selection.js';
import type { TextEdit } from '../../edit/text-edit.js';
import { callback, declareFields, type Given } from '../../options/field.js';
import { announce, inCluster } from '../../run/connection.js';
import {
  checkOptions,
  CLUSTER_OPTIONS,
  REPORTING_OPTIONS,
  requireText,
  TEXT_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { queryFiles } from '../../run/query.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { unusedOptionWarnings } from '../../run/unused-options.js';
import { describeResource, type Resource } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { copyOf, parseValue, stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { Source } from '../../yaml/source.js';

const SHARED_OPTIONS = declareFields({
  name: { type: 'text', help: "the Job's exact name (default: the template's name with a random suffix)" },
  container: PATH_FIELDS.container,
  select: { ...SELECTION_FIELDS.select, help: 'which template, in a file with several' },
  schema: PATH_FIELDS.schema,
  output: { type: ['name', 'yaml', 'json'], short: '-o', placeholder: 'format', help: 'how to print the Job' },
  ...STRICT_OPTION,
  namespace: CLUSTER_OPTIONS.namespace,
  ...REPORTING_OPTIONS,
});

const RENDER_JOB_OPTIONS = { ...SHARED_OPTIONS, file: TEXT_OPTIONS.file };

export const RUN_JOB_OPTIONS = declareFields({
  ...SHARED_OPTIONS,
  dryRun: { type: 'dry-run', help: 'print the Job and create nothing' },
  wait: { type: 'boolean', help: 'wait until the Job ends; exit 1 unless it completes' },
  timeout: { type: 'duration', help: 'wait no longer than this' },
  ...CLUSTER_OPTIONS,
  onCreated: callback<(job: JobReport) => void>('called with the Job before the wait'),
  onTrouble: callback<(message: string) => void>('called with the reason why the Job or a pod is stuck'),
  onLog: callback<(bytes: Uint8Array) => void>("waits for the Job, and is called with its pods' logs"),
});

export type RenderJobOptions = Given<typeof RENDER_JOB_OPTIONS>;
export type RunJobOptions = Given<typeof RUN_JOB_OPTIONS>;
type SharedOptions = CheckedOptions<typeof SHARED_OPTIONS>;

export interface JobReport {
  name: string;
  /** The Job, printed as `output` says; by default as YAML. */
  text: string;
  /** After a wait. */
  outcome?: 'complete' | 'failed' | 'deleted' | 'timeout';
  /** Why it failed, or what a wait that timed out was held up by. */
  reason?: string;
}

export const IN_CLUSTER = /^(cronjobs?|cj|jobs?)(?:\.batch)?\/([^/]+)$/i;

const templatesIn = ({ scope: { resource } }: Cursor): Resource[] =>
  resource.kind === 'Job' || resource.kind === 'CronJob' ? [resource] : [];

function onlyTemplate(found: Resource[], file: string | undefined, { wording }: SharedOptions): Value {
  const [first, second] = found;
  if (!first) throw new KyeditError('NO_DOCUMENT', 'there is no Job and no CronJob here', { file });
  if (!second) return sendable(first);
  const hint = `choose one with ${wording.option('select')}`;
  throw new KyeditError('AMBIGUOUS', `there are several templates: ${listed(found.map(describeResource))}; ${hint}`, {
    file,
  });
}

function requireJobName({ name, wording }: SharedOptions): void {
  if (name === undefined || isJobName(name)) return;
  const form = 'at most 63 lower-case letters, digits, "-" and ".", with a letter or digit at each end';
  throw new KyeditError('BAD_VALUE', `${wording.option('name')} has to be ${form}`);
}

function namespaceWarnings(job: Value, { namespace, wording }: SharedOptions): Note[] {
  const own = textAt(job, 'metadata', 'namespace');
  if (!own || namespace === undefined || own === namespace) return [];
  const clash = `the template is in the namespace ${own}, but ${wording.option('namespace')} puts the Job in ${namespace}`;
  return [noteFor('job-namespace', `${clash}; if that is meant, set metadata.namespace=${namespace}`)];
}

/** A template in the cluster has been through variable substitution, so any remaining placeholders are intended. */
function placeholderWarnings(job: Value, liveTemplate: Value | undefined): Note[] {
  const meant = new Set(liveTemplate && unfilledPlaceholders(liveTemplate).map(({ name }) => name));
  return unfilledPlaceholders(job)
    .filter(({ name }) => !meant.has(name))
    .map(({ name, path }) =>
      noteFor(
        'unfilled-placeholder',
        `nothing fills in \${${name}} at ${path}, so the Job gets that text; set the field, or write $(${name}) for a variable of the container`,
      ),
    );
}

/** The edit works on a text that the user never sees, so its notes and errors lose their lines. */
function editedJob(template: Value, isLive: boolean, operations: readonly Operation[], options: SharedOptions): Value {
  const { container, schema, wording, namespace } = options;
  requireJobName(options);
  const editor = new Editor(operations, { container, schema, wording });
  let result: TextEdit;
  try {
    result = editor.edit(printYaml(jobFrom(template, isLive)), { template: false });
    editor.finish();
  } catch (error) {
    throw error instanceof KyeditError ? new KyeditError(error.code, error.reason) : error;
  }
  const job = copyOf(parseValue(result.text, 'the Job'));
  // That the template lacks what would have been removed is no news, and a Job that is sent follows no variable.
  const notes = [
    ...result.notes,
    ...namespaceWarnings(job, options),
    ...placeholderWarnings(job, isLive ? template : undefined),
  ]
    .filter(({ code, rule }) => code !== 'NOT_FOUND' && rule !== 'tag-variable-lost')
    .map(({ level, rule, message }) => ({ level, rule, message }));
  options.sink.refuseIfStrict(notes);
  notes.forEach(options.onNote);
  if (namespace !== undefined) put(job, ['metadata', 'namespace'], stringNode(namespace));
  // An owner in another namespace counts as gone, and the Job would be deleted at once.
  if (isLive && textAt(job, 'metadata', 'namespace') !== textAt(template, 'metadata', 'namespace')) {
    drop(job, 'metadata', 'ownerReferences');
  }
  return job;
}

function reportJob(job: Value, { output }: SharedOptions): JobReport {
  const name = textAt(job, 'metadata', 'name') ?? '';
  return {
    name,
    text: output === 'name' ? `job/${name}\n` : output === 'json' ? `${printJson(job)}\n` : printYaml(job),
  };
}

function preview(job: Value, options: SharedOptions): JobReport {
  put(job, ['metadata', 'name'], stringNode(options.name ?? uniqueName(textAt(job, 'metadata', 'name') ?? 'job')));
  return reportJob(job, options);
}

/** A fresh Job, made from the Job or CronJob in `text` and then edited. It needs no cluster. */
export function renderJob(text: string, operations: readonly Operation[] = [], given: RenderJobOptions = {}): string {
  requireText('the text', text);
  const options = checkOptions('renderJob', RENDER_JOB_OPTIONS, given);
  options.sink.useOnlyText(text);
  const { select, file } = options;
  const found: Resource[] = [];
  new Query({ select, schema: false, nested: false }).visit(new Source(text, { file }), [undefined], (root) =>
    found.push(...templatesIn(root)),
  );
  return preview(editedJob(onlyTemplate(found, file, options), false, operations, options), options).text;
}

async function start(client: Client, job: Value, options: CheckedOptions<typeof RUN_JOB_OPTIONS>): Promise<JobReport> {
  const { name, wait, timeout, requestTimeout, onTrouble = () => {}, onLog } = options;
  const namespace = textAt(job, 'metadata', 'namespace') || client.namespace;
  announce(client, options);
  if (options.dryRun) return reportJob(await tryJob(client, job, namespace, name), options);
  const created = await createJob(client, job, namespace, name);
  const report = reportJob(parseObject(JSON.stringify(created)), options);
  options.onCreated?.(report);
  if (!wait && !onLog && timeout === undefined) return report;
  return { ...report, ...(await waitForJob(client, created, { timeout, requestTimeout, onTrouble, onLog })) };
}

/** `template` is a file, `cronjob/NAME` or `job/NAME`. */
export async function runJob(
  template: string,
  operations: readonly Operation[] = [],
  given: RunJobOptions = {},
): Promise<JobReport> {
  requireText('the template', template);
  const options = checkOptions('runJob', RUN_JOB_OPTIONS, given);
  if (options.dryRun)
    unusedOptionWarnings(options, ['wait', 'timeout'], `with ${options.wording.option('dryRun', true)}`).forEach(
      options.onNote,
    );
  const isPreview = options.dryRun === true || options.dryRun === 'client';
  const [, kind, name] = (!existsSync(template) && IN_CLUSTER.exec(template)) || [];
  if (kind === undefined) {
    const found = await queryFiles(
      template,
      { ...options, namespace: undefined, schema: false, nested: false },
      templatesIn,
    );
    const job = editedJob(onlyTemplate(found, template, options), false, operations, options);
    return isPreview ? preview(job, options) : inCluster(options, (client) => start(client, job, options));
  }
  return inCluster(options, async (client) => {
    const path = apiPath('batch/v1', /^c/i.test(kind) ? 'cronjobs' : 'jobs', client.namespace, name);
    const job = editedJob(parseObject(await client.text({ path })), true, operations, options);
    return isPreview ? preview(job, options) : start(client, job, options);
  });
}

import {
  APPLY_FILES_OPTIONS,
  applyFiles,
  DIFF_FILES_OPTIONS,
  diffFiles,
  type ApplyResult,
} from '../../library/cluster/apply.js';
import { declareFields, presented } from '../../options/field.js';
import { KUSTOMIZE_OPTION, PUSH_OPTIONS, SECRETS_OPTION, SERVER_OPTIONS } from '../../run/options.js';
import type { KyeditError } from '../../support/errors.js';
import { TARGET_FLAGS, targetsOf, type Arguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { logErrorCode } from '../error-log.js';
import { REPORT_FLAG } from '../report-file.js';
import { describeApplied } from '../terminal/describe-applied.js';
import { printLines, say, setExitCodeOne } from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';

/** kubectl needs these; here they ask for what always happens. */
const KUBECTL_FLAGS = declareFields({
  serverSide: { type: 'boolean', help: 'as for kubectl; every apply is server-side' },
  recursive: { type: 'boolean', short: '-R', help: 'as for kubectl; folders are always searched to any depth' },
});

const BATCH_FLAGS = {
  ...KUSTOMIZE_OPTION,
  ...KUBECTL_FLAGS,
  ...TARGET_FLAGS,
  ...presented(SERVER_OPTIONS, { group: 'Cluster:' }),
  namespace: { ...TARGET_FLAGS.namespace, help: 'the namespace of objects that have no namespace' },
};

/** With `-k`, no target is needed, and the library refuses any. */
function targetsBeside(given: Arguments, kustomize: string | undefined): string[] {
  return kustomize === undefined
    ? targetsOf(given)
    : [...given.words, ...given.afterDashes, ...(given.flags.filename ?? [])];
}

function onRefusal({ message, code }: KyeditError): void {
  say(message);
  logErrorCode(code);
  process.exitCode = 2;
}

export const apply = defineCommand({
  summary: 'Apply manifests on the server',
  usage: 'TARGET... [options]',
  examples: ['kyedit apply stack.yaml --dry-run', 'kyedit apply job.yaml --replace'],
  flags: { dryRun: APPLY_FILES_OPTIONS.dryRun, ...REPORT_FLAG, ...PUSH_OPTIONS, ...BATCH_FLAGS },
  async run(invocation) {
    const applied: ApplyResult[] = [];
    invocation.record({ applied });
    const { refusals } = await applyFiles(targetsBeside(invocation, invocation.flags.kustomize), {
      ...invocation.optionsFor(APPLY_FILES_OPTIONS),
      onApplied(result) {
        applied.push(result);
        printLines([describeApplied(result)]);
      },
      onRefusal,
    });
    invocation.record({ refusals });
  },
});

export const diff = defineCommand({
  summary: 'Show what apply would change in the cluster; exit 1 on differences',
  usage: 'TARGET... [options]',
  examples: ['kyedit diff stack.yaml', "kyedit diff '*.yaml' -s deploy -n shop"],
  flags: {
    ...SECRETS_OPTION,
    fieldManager: PUSH_OPTIONS.fieldManager,
    forceConflicts: { ...PUSH_OPTIONS.forceConflicts, help: 'as for kubectl; diff always ignores field conflicts' },
    ...BATCH_FLAGS,
  },
  async run(invocation) {
    const { results, refusals } = await diffFiles(targetsBeside(invocation, invocation.flags.kustomize), {
      ...invocation.optionsFor(DIFF_FILES_OPTIONS),
      onRefusal,
    });
    await printDiffs(results.map(({ diff: text }) => ({ diff: text, hidesSecrets: false })));
    if (results.length > 0 && refusals.length === 0) setExitCodeOne();
  },
});

import type { KyeditError } from '../../errors.js';
import { APPLY_FILES_OPTIONS, applyFiles, DIFF_FILES_OPTIONS, diffFiles } from '../../library/apply.js';
import { PUSH_OPTIONS, SECRETS_OPTION, SERVER_OPTIONS } from '../../library/options.js';
import { presented } from '../../options/field.js';
import { TARGET_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeApplied } from '../terminal/describe-applied.js';
import { printLines, say, setExitCodeOne } from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';

const BATCH_FLAGS = {
  ...TARGET_FLAGS,
  ...presented(SERVER_OPTIONS, { group: 'Cluster:' }),
  namespace: { ...TARGET_FLAGS.namespace, help: 'the namespace of objects that name none' },
};

function onRefusal({ message }: KyeditError): void {
  say(message);
  process.exitCode = 2;
}

export const apply = defineCommand({
  summary: 'Apply manifests on the server',
  usage: 'TARGET... [options]',
  examples: ['kyedit apply stack.yaml --dry-run', 'kyedit apply job.yaml --replace'],
  flags: { dryRun: APPLY_FILES_OPTIONS.dryRun, ...PUSH_OPTIONS, ...BATCH_FLAGS },
  run: (invocation) =>
    applyFiles(targetsOf(invocation), {
      ...invocation.optionsFor(APPLY_FILES_OPTIONS),
      onApplied: (result) => printLines([describeApplied(result)]),
      onRefusal,
    }),
});

export const diff = defineCommand({
  summary: 'Show what apply would change in the cluster; exit 1 if anything',
  usage: 'TARGET... [options]',
  examples: ['kyedit diff stack.yaml', 'kyedit diff . -s deploy -n shop'],
  flags: { ...SECRETS_OPTION, ...BATCH_FLAGS },
  async run(invocation) {
    const { results, refusals } = await diffFiles(targetsOf(invocation), {
      ...invocation.optionsFor(DIFF_FILES_OPTIONS),
      onRefusal,
    });
    await printDiffs(results.map(({ diff: text }) => ({ diff: text, hidesSecrets: false })));
    if (results.length > 0 && refusals.length === 0) setExitCodeOne();
  },
});

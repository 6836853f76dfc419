import type { Command } from 'commander';
import { isRefusal } from '../../cluster/api-error.js';
import { Batch, isFieldConflict, type Applied } from '../../cluster/apply.js';
import { comparedTexts } from '../../cluster/compare.js';
import type { Manifest } from '../../cluster/objects.js';
import type { KyeditError } from '../../errors.js';
import { addTargetOptions, targetsOf, withExamples, type TargetFlags } from '../arguments.js';
import {
  addClusterOptions,
  addPushOptions,
  announce,
  inCluster,
  type ClusterFlags,
  type PushFlags,
} from '../cluster-options.js';
import { wholeTextEdit } from '../../diff/unified.js';
import { readManifests } from '../manifests.js';
import { setExitCodeOne, printLines, say, sayNotes } from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';
import { describeApplied } from '../pushing.js';

interface Flags extends TargetFlags, ClusterFlags, PushFlags {
  dryRun?: boolean;
  showSecrets?: boolean;
}

/** One refusal does not stop the other objects, as with kubectl; a server that cannot be used does. */
async function eachManifest(
  command: Command,
  writes: boolean,
  step: (batch: Batch, manifest: Manifest) => Promise<void>,
): Promise<void> {
  const flags = command.opts<Flags>();
  const manifests = await readManifests(targetsOf(command), flags);
  await inCluster(flags, async (client) => {
    if (writes) announce(client);
    const batch = new Batch(client, manifests);
    let failures = 0;
    for (const manifest of batch.manifests) {
      try {
        await step(batch, manifest);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        say(error.message);
        failures++;
      }
    }
    if (failures > 0) process.exitCode = 2;
  });
}

async function dryRunApply(batch: Batch, manifest: Manifest, { namespace }: Flags): Promise<Applied> {
  const warn = (message: string): void => sayNotes([{ level: 'warning', message, ...manifest.location }]);
  const options = { namespace, dryRun: true, replace: true };
  const applied = await batch.apply(manifest, options).catch((error: KyeditError) => {
    if (!isFieldConflict(error.cause)) throw error;
    warn(error.reason);
    return batch.apply(manifest, { ...options, forceConflicts: true });
  });
  if (applied.outcome === 'replaced') warn(`${manifest.label} is immutable, so apply needs --replace`);
  return applied;
}

function defineDiff(command: Command): void {
  command
    .description('Show what apply would change in the cluster; exit 1 if anything')
    .option('--show-secrets', "do not hide a Secret's values");
  addClusterOptions(addTargetOptions(command)).action((_: string[], flags: Flags) =>
    eachManifest(command, false, async (batch, manifest) => {
      const applied = await dryRunApply(batch, manifest, flags);
      const [before, after] = comparedTexts(applied, flags.showSecrets ?? false);
      if (before === after) return;
      await printDiffs(
        [wholeTextEdit([applied.namespace ?? [], manifest.label].flat().join('/'), before, after)],
        true,
      );
      setExitCodeOne();
    }),
  );
  withExamples(command, 'kyedit diff stack.yaml', 'kyedit diff . -s deploy -n shop');
}

function defineApply(command: Command): void {
  addPushOptions(
    command
      .description('Apply manifests on the server')
      .option('--dry-run', 'let the server check them, and store nothing'),
  );
  addClusterOptions(addTargetOptions(command)).action((_: string[], flags: Flags) =>
    eachManifest(command, true, async (batch, manifest) =>
      printLines([describeApplied(await batch.apply(manifest, flags), flags.dryRun)]),
    ),
  );
  withExamples(command, 'kyedit apply stack.yaml --dry-run', 'kyedit apply job.yaml --replace');
}

/** Defines `apply` or `diff`, by the command's name. */
export function define(command: Command): void {
  (command.name() === 'diff' ? defineDiff : defineApply)(command.usage('TARGET... [options]'));
  command.options.find(({ long }) => long === '--namespace')!.description = 'the namespace of objects that name none';
}

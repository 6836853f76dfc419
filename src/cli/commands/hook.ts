import type { Command } from 'commander';
import type { Cursor } from '../../edit/cursor/cursor.js';
import { RELEASE_STEPS } from '../../edit/operations/hook-switch.js';
import { HOOK_TOOLS, LIFECYCLE_HOOKS } from '../../edit/operations/hook.js';
import type { HookAddOperation, HookRemoveOperation } from '../../edit/operations/hook.js';
import { containersOf, helmReleaseApi, podOf } from '../../edit/cursor/at-paths.js';
import { HOOKS } from '../../schema/hooks.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { toData } from '../../yaml/data.js';
import { printFlow, YAML_FLOW } from '../../yaml/print/flow.js';
import { targetsOf, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';
import { addListingOptions, printListing, type Row } from '../listing.js';

function annotationRows(root: Cursor): Row[] {
  return HOOK_TOOLS.flatMap((type) => {
    const [when, order, policy] = Object.values(HOOKS[type]).map(
      ({ key }) => root.key('metadata', 'annotations', key).text,
    );
    const details = [order && `${type === 'helm' ? 'weight' : 'wave'} ${order}`, policy && `delete ${policy}`];
    return (when ?? order) === undefined ? [] : { type, when, details: details.filter(Boolean).join(', ') };
  });
}

function lifecycleRows(root: Cursor): Row[] {
  return (podSpecKeys(root.scope.resource) ? containersOf(podOf(root)) : []).flatMap((container) =>
    LIFECYCLE_HOOKS.flatMap((when) => {
      const handler = container.key('lifecycle', when).value;
      return handler
        ? { type: 'lifecycle', when, details: `${container.key('name').text}: ${printFlow(handler, YAML_FLOW)}` }
        : [];
    }),
  );
}

function switchRows(root: Cursor): Row[] {
  if (root.scope.resource.kind !== 'HelmRelease') return [];
  return (helmReleaseApi(root) === 'legacy' ? ['rollback'] : RELEASE_STEPS).map((when) => {
    const disabled = root.key('spec', when, 'disableHooks').value;
    return { type: 'release', when, details: disabled && toData(disabled) === true ? 'disabled' : 'enabled' };
  });
}

function defineAdd(command: Command): void {
  command
    .description('Make a resource a Helm or Argo CD hook, or give a container a lifecycle hook')
    .usage('TARGET... [options]')
    .option('--helm <events>', 'Helm events, such as pre-install,pre-upgrade')
    .option('--weight <n>', "the Helm hook's weight")
    .option('--argo <phases>', 'Argo CD phases, such as PreSync')
    .option('--wave <n>', 'the Argo CD sync wave')
    .option('--delete-policy <policies>', 'when Helm or Argo CD deletes the hook')
    .option('--pre-stop <command>', 'a shell command to run before the container stops')
    .option('--post-start <command>', 'a shell command to run after the container starts');
  addEditOptions(command).action((_: string[], flags: EditFlags & Partial<HookAddOperation>) => {
    const { helm, weight, argo, wave, deletePolicy, preStop, postStart } = flags;
    return runEdit(
      targetsOf(command),
      [{ op: 'hook-add', helm, weight, argo, wave, deletePolicy, preStop, postStart }],
      flags,
    );
  });
  withExamples(
    command,
    'kyedit hook add job.yaml --helm pre-install,pre-upgrade --weight -5',
    "kyedit hook add stack.yaml --pre-stop 'sleep 5'",
  );
}

function defineRemove(command: Command): void {
  command
    .description('Remove hooks; with no option, all of them')
    .usage('TARGET... [options]')
    .option('--helm [events]', 'the Helm hook, or just these events')
    .option('--argo [phases]', 'the Argo CD hook and wave, or just these phases')
    .option('--pre-stop', "the container's preStop hook")
    .option('--post-start', "the container's postStart hook");
  addEditOptions(command).action((_: string[], flags: EditFlags & Partial<HookRemoveOperation>) => {
    const { helm, argo, preStop, postStart } = flags;
    return runEdit(targetsOf(command), [{ op: 'hook-rm', helm, argo, preStop, postStart }], flags);
  });
  withExamples(command, 'kyedit hook rm job.yaml --argo');
}

function defineSwitch(command: Command, op: 'hook-enable' | 'hook-disable'): void {
  command
    .description(`Switch the chart's hooks ${op === 'hook-enable' ? 'on' : 'off'} in a HelmRelease`)
    .usage('TARGET... [options]')
    .option('--on <actions>', `only for some of ${RELEASE_STEPS.join(',')}`);
  addEditOptions(command).action((_: string[], flags: EditFlags & { on?: string }) =>
    runEdit(targetsOf(command), [{ op, on: flags.on }], flags),
  );
  withExamples(command, `kyedit hook ${command.name()} helmrelease.yaml --on install,upgrade`);
}

function defineList(command: Command): void {
  addListingOptions(command.description('List hooks')).action((_: string[], flags: EditFlags) =>
    printListing(targetsOf(command), flags, ['type', 'when', 'details'], (root) =>
      [annotationRows, lifecycleRows, switchRows].flatMap((rowsOf) => rowsOf(root)),
    ),
  );
  withExamples(command, 'kyedit hook ls .');
}

export function define(command: Command): void {
  withExamples(
    command.description('Add, remove, list or switch hooks'),
    'kyedit hook add job.yaml --argo PreSync --wave 1',
  );
  defineAdd(command.command('add'));
  defineRemove(command.command('rm'));
  defineList(command.command('ls'));
  defineSwitch(command.command('enable'), 'hook-enable');
  defineSwitch(command.command('disable'), 'hook-disable');
}

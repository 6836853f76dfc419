import type { Command } from 'commander';
import type { Cursor } from '../../edit/cursor/cursor.js';
import { itemsNamed } from '../../edit/operations/support/resource-parts.js';
import { VOLUME_SOURCES, type VolumeAddOperation } from '../../edit/operations/volume.js';
import { containersOf, podOf } from '../../edit/cursor/at-paths.js';
import { splitArguments, targetsOf, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';
import { addListingOptions, printListing, type Row } from '../listing.js';

function rowsOf(root: Cursor): Row[] {
  const pod = podOf(root);
  const mountsOf = (name: string): string[] =>
    containersOf(pod).flatMap((container) =>
      itemsNamed(container.key('volumeMounts'), name).map((mount) => {
        const mode = mount.key('readOnly').text === 'true' ? ' (ro)' : '';
        return `${container.key('name').text}:${mount.key('mountPath').text}${mode}`;
      }),
    );
  return pod
    .key('volumes')
    .children()
    .map((volume) => {
      const name = volume.key('name').text ?? '';
      const body = volume.children().find((child) => child.name !== 'name');
      const field = Object.values(VOLUME_SOURCES).find(([type]) => type === body?.name)?.[1];
      return { name, type: body?.name, source: field && body!.key(field).text, mounts: mountsOf(name).join(', ') };
    });
}

function defineAdd(command: Command): void {
  command
    .description('Add a volume, and mount it')
    .usage('TARGET... NAME [options]')
    .option('--pvc <claim>', 'from a PersistentVolumeClaim')
    .option('--secret <name>', 'from a Secret')
    .option('--configmap <name>', 'from a ConfigMap')
    .option('--host-path <path>', 'from a path on the node')
    .option('--empty-dir', 'an empty scratch folder')
    .option('--mount <path>', 'mount it here')
    .option('--sub-path <path>', 'mount only this part of it')
    .option('--read-only', 'mount it read-only')
    .option('--overwrite', 'replace the source of a volume with this name');
  addEditOptions(command).action((_: string[], flags: EditFlags & Partial<VolumeAddOperation>) => {
    const { targets, operands } = splitArguments(command, { least: 1, most: 1 });
    const { pvc, secret, configmap, hostPath, emptyDir, mount, subPath, readOnly, overwrite } = flags;
    const fields = { pvc, secret, configmap, hostPath, emptyDir, mount, subPath, readOnly, overwrite };
    return runEdit(targets, [{ op: 'volume-add', name: operands[0]!, ...fields }], flags);
  });
  withExamples(command, 'kyedit volume add job.yaml cache --pvc cache --mount /cache --read-only');
}

function defineRemove(command: Command): void {
  command.description('Remove volumes and their mounts').usage('TARGET... NAME... [options]');
  addEditOptions(command).action((_: string[], flags: EditFlags) => {
    const { targets, operands } = splitArguments(command, { least: 1 });
    return runEdit(
      targets,
      operands.map((name) => ({ op: 'volume-rm', name })),
      flags,
    );
  });
  withExamples(command, 'kyedit volume rm job.yaml credentials');
}

function defineList(command: Command): void {
  addListingOptions(command.description('List volumes and their mounts')).action((_: string[], flags: EditFlags) =>
    printListing(targetsOf(command), flags, ['name', 'type', 'source', 'mounts'], rowsOf),
  );
  withExamples(command, 'kyedit volume ls job.yaml');
}

export function define(command: Command): void {
  withExamples(
    command.description('Add, remove or list volumes'),
    'kyedit volume add job.yaml tmp --empty-dir --mount /tmp',
  );
  defineAdd(command.command('add'));
  defineRemove(command.command('rm'));
  defineList(command.command('ls'));
}

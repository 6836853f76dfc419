import { containersOf, podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { itemsNamed } from '../../edit/operation-helpers/resource-parts.js';
import { VOLUME_SOURCES } from '../../edit/operations/volume.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions } from '../../run/options.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { listRows, type Listed, type ListOptions, type RowWithCursor } from './list.js';

interface VolumeRow {
  name: string;
  type: string | undefined;
  source: string | undefined;
  mounts: string;
}

export type ListedVolume = Listed & VolumeRow;

function mountsOf(pod: Cursor, name: string): string[] {
  return containersOf(pod).flatMap((container) =>
    itemsNamed(container.key('volumeMounts'), name).map((mount) => {
      const mode = mount.key('readOnly').text === 'true' ? ' (ro)' : '';
      return `${container.key('name').text}:${mount.key('mountPath').text}${mode}`;
    }),
  );
}

function rowsOf(root: Cursor): RowWithCursor<VolumeRow>[] {
  const pod = podOf(root);
  return pod
    .key('volumes')
    .children()
    .map((volume) => {
      const name = volume.key('name').text ?? '';
      const body = volume.children().find((child) => child.name !== 'name');
      const field = Object.values(VOLUME_SOURCES).find(([type]) => type === body?.name)?.[1];
      return [
        volume,
        { name, type: body?.name, source: field && body?.key(field).text, mounts: mountsOf(pod, name).join(', ') },
      ];
    });
}

export async function listVolumes(targets: Targets, options: ListOptions = {}): Promise<ListedVolume[]> {
  return listRows(targets, checkOptions('listVolumes', QUERY_OPTIONS, options), rowsOf);
}

import { KyeditError } from '../../errors.js';
import { dnsLabel, dnsSubdomain, relativePath } from '../../schema/names.js';
import { describeResource } from '../../schema/resource.js';
import { didYouMean } from '../../messages.js';
import { fromData, plainNode } from '../../yaml/data.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import type { Cursor } from '../cursor/cursor.js';
import { byField } from '../cursor/resolve.js';
import { containersOf, podOf } from '../cursor/at-paths.js';
import type { CommonFields, Definition } from './definition.js';
import { chosenContainers, itemsNamed, requireForm, setText } from './support/resource-parts.js';

/** Give one source; or none, to mount a volume that is there already. */
export interface VolumeAddOperation extends CommonFields {
  op: 'volume-add';
  name: string;
  pvc?: string;
  secret?: string;
  configmap?: string;
  hostPath?: string;
  emptyDir?: boolean;
  mount?: string;
  subPath?: string;
  readOnly?: boolean;
  /** Gives a volume of this name the new source, which is otherwise refused. */
  overwrite?: boolean;
}

export interface VolumeRemoveOperation extends CommonFields {
  op: 'volume-rm';
  name: string;
}

/** For each option, the field of a volume and the one within that which names the source. */
export const VOLUME_SOURCES = {
  pvc: ['persistentVolumeClaim', 'claimName'],
  secret: ['secret', 'secretName'],
  configmap: ['configMap', 'name'],
  hostPath: ['hostPath', 'path'],
  emptyDir: ['emptyDir'],
} as const;

type SourceName = keyof typeof VOLUME_SOURCES;

function addVolume(pod: Cursor, source: SourceName, operation: VolumeAddOperation): void {
  const volume = byField(pod.key('volumes'), 'name', operation.name)[0]!;
  const [type, field] = VOLUME_SOURCES[source];
  const wanted = String(operation[source]);
  if (field ? volume.key(type, field).text === wanted : volume.key(type).entry) return;
  if (volume.entry && !operation.overwrite) {
    throw volume.error('CONFLICT', `the volume ${operation.name} has another source; --overwrite replaces it`);
  }
  if (field) setText(volume.key(type, field), wanted);
  else volume.key(type).set(fromData({}));
  for (const other of volume.children()) if (other.name !== 'name' && other.name !== type) other.remove();
}

function requireVolume(root: Cursor, pod: Cursor, name: string, way: string = ''): void {
  const claims = itemsAt(root.value, 'spec', 'volumeClaimTemplates').map((claim) => textAt(claim, 'metadata', 'name'));
  const names = [...itemsAt(pod.value, 'volumes').map((volume) => textAt(volume, 'name')), ...claims].map(String);
  if (names.includes(name)) return;
  const hint = didYouMean(name, names) || way;
  throw pod.error('NOT_FOUND', `${describeResource(root.scope.resource)} has no volume ${name}${hint}`);
}

function addMount(container: Cursor, { name, mount: path, subPath, readOnly }: VolumeAddOperation): void {
  const mounts = container.key('volumeMounts');
  const mount = byField(mounts, 'mountPath', path!)[0]!;
  if (!mount.entry) {
    mounts.append().set(fromData({ name, mountPath: path, subPath, readOnly: readOnly || undefined }));
    return;
  }
  const mounted = mount.key('name').text;
  if (mounted !== name)
    throw mount.error('CONFLICT', `${path} is where the volume ${mounted} is mounted; choose another path`);
  if (subPath !== undefined) setText(mount.key('subPath'), subPath);
  if (readOnly) mount.key('readOnly').set(plainNode('true'));
}

export const volumeAdd: Definition<VolumeAddOperation> = {
  fields: {
    name: 'text',
    pvc: 'text',
    secret: 'text',
    configmap: 'text',
    hostPath: 'text',
    emptyDir: 'boolean',
    mount: 'text',
    subPath: 'text',
    readOnly: 'boolean',
    overwrite: 'boolean',
  },
  required: ['name'],
  prepare(operation) {
    const { name, mount, subPath, readOnly } = operation;
    const [source, second] = (Object.keys(VOLUME_SOURCES) as SourceName[]).filter(
      (key) => (operation[key] ?? false) !== false,
    );
    if (second || (!source && mount === undefined)) {
      throw new KyeditError('USAGE', 'give one of --pvc, --secret, --configmap, --host-path and --empty-dir');
    }
    if (mount === undefined && (subPath !== undefined || readOnly)) {
      throw new KyeditError('USAGE', '--sub-path and --read-only need --mount');
    }
    requireForm(`the volume name ${name}`, name, dnsLabel);
    if (source && source !== 'hostPath' && source !== 'emptyDir')
      requireForm(`the name of the ${source}`, operation[source]!, dnsSubdomain);
    for (const [what, path] of Object.entries({ 'the mount path': mount, 'the host path': operation.hostPath })) {
      if (path !== undefined)
        requireForm(what, path, (text) => (/^([/\\]|[A-Za-z]:)/.test(text) ? undefined : 'must be absolute'));
    }
    requireForm('the sub-path', subPath ?? '', relativePath);
    return {
      apply(root) {
        const pod = podOf(root);
        if (source) addVolume(pod, source, operation);
        else requireVolume(root, pod, name, '; give it a source, such as --pvc or --empty-dir');
        if (mount !== undefined) for (const container of chosenContainers(root)) addMount(container, operation);
      },
    };
  },
};

function usesOf(container: Cursor, name: string): Cursor[] {
  return ['volumeMounts', 'volumeDevices'].flatMap((list) => itemsNamed(container.key(list), name));
}

export const volumeRemove: Definition<VolumeRemoveOperation> = {
  fields: { name: 'text' },
  required: ['name'],
  prepare: ({ name }) => ({
    isOptional: true,
    apply(root) {
      const pod = podOf(root);
      const volumes = itemsNamed(pod.key('volumes'), name);
      const containers = root.scope.container === undefined ? containersOf(pod) : chosenContainers(root);
      const uses = containers.flatMap((container) => usesOf(container, name));
      if (volumes.length + uses.length === 0) requireVolume(root, pod, name);
      for (const use of uses) use.remove({ pruneBelow: use.parent!.parent });
      if (containersOf(pod).some((container) => usesOf(container, name).length > 0)) {
        return pod.note('note', `the volume ${name} stays, as another container mounts it`);
      }
      for (const volume of volumes) volume.remove({ pruneBelow: pod });
    },
  }),
};

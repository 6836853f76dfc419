import { chosenContainers, containersOf, podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { requireNotActionOutput } from '../../cursor/guards/action-output.js';
import { requireRenderedWith } from '../../cursor/guards/conditions.js';
import { mayEdit } from '../../cursor/guards/patch-guard.js';
import { requireNoDuplicate } from '../../cursor/guards/template-guard.js';
import { byField } from '../../cursor/list-items.js';
import { hasNeighbour, placeMember, type Position } from '../../cursor/position.js';
import { declareFields, type Checked } from '../../options/field.js';
import { dnsLabel, dnsSubdomain, relativePath } from '../../schema/names.js';
import { A_RESOURCE, describeResource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { didYouMean, suggestionFor } from '../../support/messages.js';
import { fromData, plainNode } from '../../yaml/data.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import { POSITION_FIELDS, positionFrom } from '../operation-helpers/position-fields.js';
import { itemsNamed, requireForm, setText } from '../operation-helpers/resource-parts.js';
import { defineOperation } from './definition.js';

const ADD_FIELDS = declareFields({
  name: {
    type: 'text',
    required: true,
    operand: 'NAME',
    help: 'the name of the volume; with no source, an existing volume',
  },
  pvc: { type: 'text', placeholder: 'claim', help: 'from a PersistentVolumeClaim' },
  secret: { type: 'text', placeholder: 'name', help: 'from a Secret' },
  configmap: { type: 'text', placeholder: 'name', help: 'from a ConfigMap' },
  hostPath: { type: 'text', placeholder: 'path', help: 'from a path on the node' },
  emptyDir: { type: 'boolean', help: 'an empty scratch folder' },
  mount: { type: 'text', placeholder: 'path', help: 'mount it here' },
  subPath: { type: 'text', placeholder: 'path', help: 'mount only this path within the volume' },
  readOnly: { type: 'boolean', help: 'mount it read-only' },
  overwrite: { type: 'boolean', help: 'replace the source of a volume with this name' },
  ...POSITION_FIELDS,
});

type NewVolume = Checked<typeof ADD_FIELDS> & { position: Position | undefined };

/** For each source: its key in a volume, and the key below that which holds its name or path. */
export const VOLUME_SOURCES = {
  pvc: ['persistentVolumeClaim', 'claimName'],
  secret: ['secret', 'secretName'],
  configmap: ['configMap', 'name'],
  hostPath: ['hostPath', 'path'],
  emptyDir: ['emptyDir'],
} as const;

type SourceName = keyof typeof VOLUME_SOURCES;

function addVolume(pod: Cursor, source: SourceName, operation: NewVolume): void {
  const volume = byField(pod.key('volumes'), 'name', operation.name)[0];
  const [type, field] = VOLUME_SOURCES[source];
  const wanted = String(operation[source]);
  if (field ? volume.key(type, field).text === wanted : volume.key(type).entry) return;
  if (!mayEdit(volume)) return;
  if (volume.entry && !operation.overwrite) {
    const hint = `${pod.scope.wording.field('overwrite', true)} replaces it`;
    throw volume.error('CONFLICT', `the volume ${operation.name} has another source; ${hint}`);
  }
  placeMember(volume, operation.position);
  if (field) setText(volume.key(type, field), wanted);
  else volume.key(type).set(fromData({}));
  for (const other of volume.children()) if (other.name !== 'name' && other.name !== type) other.remove();
}

function requireVolume(root: Cursor, pod: Cursor, name: string, hint: string = ''): void {
  const claims = itemsAt(root.value, 'spec', 'volumeClaimTemplates').map((claim) => textAt(claim, 'metadata', 'name'));
  const names = [...itemsAt(pod.value, 'volumes').map((volume) => textAt(volume, 'name')), ...claims].map(String);
  if (names.includes(name)) return;
  requireNotActionOutput(pod.key('volumes').matching('name', name)[0]);
  const problem = `${describeResource(root.scope.resource)} has no volume ${name}`;
  throw pod.error('NOT_FOUND', problem + (didYouMean(name, names) || hint), suggestionFor(name, names));
}

/** The volume, or the StatefulSet's claim template, that a mount names. */
function volumeNamed(root: Cursor, pod: Cursor, name: string): Cursor | undefined {
  const claims = root.key('spec', 'volumeClaimTemplates').matching('metadata.name', name);
  const [volume, other] = [...pod.key('volumes').matching('name', name), ...claims].filter((item) => item.exists());
  // Several with one name are in branches that stand in for each other.
  return other ? undefined : volume;
}

function addMount(container: Cursor, path: string, operation: NewVolume, volume?: Cursor): void {
  const { name, subPath, readOnly, position } = operation;
  const mounts = container.key('volumeMounts');
  const mount = byField(mounts, 'mountPath', path)[0];
  if (!mount.entry) {
    const added = mounts.append();
    const value = fromData({ name, mountPath: path, subPath, readOnly: readOnly || undefined });
    requireNoDuplicate(mount, value);
    // The neighbour may be a volume that this container does not mount.
    const isForVolume = hasNeighbour(podOf(container.resourceRoot).key('volumes'), position);
    if (!isForVolume || hasNeighbour(mounts, position)) placeMember(added, position, value);
    added.set(value);
    if (volume) requireRenderedWith(added, volume, `the volume ${name}`);
    return;
  }
  const mounted = mount.key('name').text;
  if (mounted !== name)
    throw mount.error('CONFLICT', `${path} is where the volume ${mounted} is mounted; choose another path`);
  if (subPath !== undefined) setText(mount.key('subPath'), subPath);
  if (readOnly) mount.key('readOnly').set(plainNode('true'));
}

export const volumeAdd = defineOperation({
  summary: 'Add a volume, and mount it',
  examples: ['kyedit volume add job.yaml cache --pvc cache --mount /cache --read-only'],
  fields: ADD_FIELDS,
  uses: ['container'],
  prepare(fields, wording) {
    const { field } = wording;
    const operation = { ...fields, position: positionFrom(fields, wording) };
    const { name, mount, subPath, readOnly } = operation;
    const [source, second] = (Object.keys(VOLUME_SOURCES) as SourceName[]).filter(
      (key) => (operation[key] ?? false) !== false,
    );
    if (second || (!source && mount === undefined)) {
      const sources = ['pvc', 'secret', 'configmap', 'hostPath'].map((key) => field(key)).join(', ');
      throw new KyeditError('USAGE', `give one of ${sources} and ${field('emptyDir')}`);
    }
    if (mount === undefined && (subPath !== undefined || readOnly)) {
      throw new KyeditError('USAGE', `${field('subPath')} and ${field('readOnly')} need ${field('mount')}`);
    }
    requireForm(`the volume name ${name}`, name, dnsLabel);
    if (source && source !== 'hostPath' && source !== 'emptyDir')
      requireForm(`the name of the ${source}`, String(operation[source]), dnsSubdomain);
    for (const [what, path] of Object.entries({ 'the mount path': mount, 'the host path': operation.hostPath })) {
      if (path !== undefined)
        requireForm(what, path, (text) => (/^([/\\]|[A-Za-z]:)/.test(text) ? undefined : 'must be absolute'));
    }
    requireForm('the sub-path', subPath ?? '', relativePath);
    return {
      needsOneOf: A_RESOURCE,
      apply(root) {
        const pod = podOf(root);
        if (source) addVolume(pod, source, operation);
        else requireVolume(root, pod, name, `; give it a source, such as ${field('pvc')} or ${field('emptyDir')}`);
        if (mount === undefined) return;
        const volume = root.scope.draft.document.template && volumeNamed(root, pod, name);
        for (const container of chosenContainers(root)) addMount(container, mount, operation, volume);
      },
    };
  },
});

function usesOf(container: Cursor, name: string): Cursor[] {
  return ['volumeMounts', 'volumeDevices'].flatMap((list) => itemsNamed(container.key(list), name));
}

export const volumeRemove = defineOperation({
  summary: 'Remove volumes and their mounts',
  examples: ['kyedit volume rm job.yaml credentials'],
  fields: { name: { type: 'text', required: true, operand: 'NAME...', help: 'the volume' } },
  uses: ['container'],
  prepare: ({ name }) => ({
    isOptional: true,
    needsOneOf: A_RESOURCE,
    apply(root) {
      const pod = podOf(root);
      const volumes = itemsNamed(pod.key('volumes'), name);
      const containers = root.scope.container === undefined ? containersOf(pod) : chosenContainers(root);
      const uses = containers.flatMap((container) => usesOf(container, name));
      if (volumes.length + uses.length === 0) requireVolume(root, pod, name);
      for (const use of uses) use.remove({ pruneBelow: use.parent?.parent });
      if (containersOf(pod).some((container) => usesOf(container, name).length > 0)) {
        return pod.report('volume-kept', `the volume ${name} stays, as another container mounts it`);
      }
      for (const volume of volumes) volume.remove({ pruneBelow: pod });
    },
  }),
});

import type { PodDescription } from './description.js';
import { field, group, optional, pairs, plain, several, type Line } from './outline.js';

type Volume = NonNullable<PodDescription['volumes']>[number];

const UNSET = '<unset>';
const capitalised = (key: string): string => (key === 'fsType' ? 'FSType' : key[0]!.toUpperCase() + key.slice(1));
const fields = (values: Record<string, string | number | boolean | undefined>): Line[] =>
  Object.entries(values).flatMap(([label, value]) => field(label, value));

function projectedLines({
  secret,
  configMap,
  downwardAPI,
  serviceAccountToken,
  ...other
}: NonNullable<NonNullable<Volume['projected']>['sources']>[number]): Line[] {
  if (secret) return fields({ SecretName: secret.name, Optional: secret.optional ?? false });
  if (configMap) return fields({ ConfigMapName: configMap.name, Optional: configMap.optional ?? false });
  if (downwardAPI) return field('DownwardAPI', true);
  return serviceAccountToken
    ? optional('TokenExpirationSeconds', serviceAccountToken.expirationSeconds)
    : anyLines(other);
}

/** Every field that is set, under its own name; for the sources that few pods have. */
function anyLines(source: object): Line[] {
  return Object.entries(source).flatMap(([key, value]: [string, unknown]) => {
    if (Array.isArray(value)) return field(capitalised(key), `[${value.join(' ')}]`);
    return typeof value === 'object' && value
      ? group(capitalised(key), anyLines(value))
      : field(capitalised(key), String(value));
  });
}

function sourceLines(volume: Volume): Line[] {
  const {
    emptyDir,
    hostPath,
    secret,
    configMap,
    persistentVolumeClaim: claim,
    projected,
    downwardAPI,
    nfs,
    csi,
    ephemeral,
    image,
  } = volume;
  if (emptyDir) return fields({ Type: 'EmptyDir', Medium: emptyDir.medium, SizeLimit: emptyDir.sizeLimit ?? UNSET });
  if (hostPath) return fields({ Type: 'HostPath', Path: hostPath.path, HostPathType: hostPath.type ?? '<none>' });
  if (secret) return fields({ Type: 'Secret', SecretName: secret.secretName, Optional: secret.optional ?? false });
  if (configMap) return fields({ Type: 'ConfigMap', Name: configMap.name, Optional: configMap.optional ?? false });
  if (claim) {
    return fields({ Type: 'PersistentVolumeClaim', ClaimName: claim.claimName, ReadOnly: claim.readOnly ?? false });
  }
  if (nfs) return fields({ Type: 'NFS', Server: nfs.server, Path: nfs.path, ReadOnly: nfs.readOnly ?? false });
  if (image) return fields({ Type: 'Image', Reference: image.reference, PullPolicy: image.pullPolicy });
  if (projected) return [...field('Type', 'Projected'), ...(projected.sources ?? []).flatMap(projectedLines)];
  if (downwardAPI) {
    const items = downwardAPI.items?.map(
      (item) => `${item.fieldRef?.fieldPath ?? item.resourceFieldRef?.resource} -> ${item.path}`,
    );
    return [...field('Type', 'DownwardAPI'), ...field('Items', '', plain(items))];
  }
  if (csi) {
    const head = fields({ Type: 'CSI', Driver: csi.driver, FSType: csi.fsType, ReadOnly: csi.readOnly ?? false });
    return [...head, ...several('VolumeAttributes', pairs(csi.volumeAttributes, '='))];
  }
  if (ephemeral) {
    const { metadata, spec } = ephemeral.volumeClaimTemplate ?? {};
    return [
      ...fields({ Type: 'EphemeralVolume', StorageClass: spec?.storageClassName, Volume: spec?.volumeName }),
      ...several('Labels', pairs(metadata?.labels, '=')),
      ...several('Annotations', pairs(metadata?.annotations, ': ')),
      ...fields({
        Capacity: spec?.resources?.requests?.storage,
        'Access Modes': spec?.accessModes?.join(),
        VolumeMode: spec?.volumeMode,
      }),
    ];
  }
  const [type = 'unknown', source = {}] = Object.entries(volume).find(([key]) => key !== 'name') ?? [];
  return [...field('Type', capitalised(type)), ...anyLines({ readOnly: false, ...(source as object) })];
}

export function volumeLines(volume: Volume): Line[] {
  return group(volume.name, sourceLines(volume));
}

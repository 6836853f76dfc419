/** Services, ingresses, configuration, storage, roles and Flux's resources. */
import { dataKey, dnsLabel, dnsSubdomain, host } from '../schema/names.js';
import { hasPlaceholder, maskPlaceholders } from '../schema/placeholders.js';
import { checkUniqueIn, type Field, type Rules } from './field.js';
import { checkLabels } from './metadata-rules.js';
import { checkPort } from './pod-rules.js';

const SECRET_KEYS: Record<string, string[]> = {
  'kubernetes.io/tls': ['tls.crt', 'tls.key'],
  'kubernetes.io/dockerconfigjson': ['.dockerconfigjson'],
  'kubernetes.io/dockercfg': ['.dockercfg'],
  'kubernetes.io/ssh-auth': ['ssh-privatekey'],
};

function checkClaim(spec: Field): void {
  if (spec.get('accessModes').items().length === 0) spec.get('accessModes').error('missing-field', 'is required');
  spec.get('resources', 'requests', 'storage').require();
}

function mayBeHeadless(spec: Field): boolean {
  const addresses = [spec.get('clusterIP'), spec.get('clusterIPs'), ...spec.get('clusterIPs').items()];
  return addresses.some((address) => address.mayBe('None'));
}

const checkRelease = (release: Field): void => release.get('spec').checkOneOf(['chart', 'chartRef']);

/** Flux scans all the tags of an image, and stalls on a name that has a tag or a digest. */
function checkScannedImage(repository: Field): void {
  const image = repository.get('spec', 'image');
  const lastPart =
    maskPlaceholders(image.text ?? '')
      .split('/')
      .at(-1) ?? '';
  if (/[:@]/.test(lastPart)) image.state('error', 'bad-value', 'must be a name with no tag or digest');
}

export const OTHER_RULES: Rules = {
  'core.v1.ServiceSpec'(spec) {
    const type = spec.get('type').text ?? 'ClusterIP';
    const ports = spec.get('ports').items();
    if (type === 'ExternalName') {
      spec.get('externalName').require();
    } else if (ports.length === 0 && !mayBeHeadless(spec) && !spec.get('type').isUndecided) {
      spec.get('ports').error('missing-field', 'is required unless clusterIP is None');
    }
    for (const port of ports) {
      port.get('port').checkRange(1, 65535);
      const target = port.get('targetPort');
      if (target.number !== 0) checkPort(target);
      port.get('name').check(dnsLabel);
      if (ports.length > 1) port.get('name').require(' when there are several ports');
      if (type === 'ClusterIP' && port.get('nodePort').number) {
        port.get('nodePort').error('conflict', 'needs the type NodePort or LoadBalancer');
      }
    }
    checkUniqueIn(ports, 'name');
    checkLabels(spec.get('selector'));
  },
  'networking.v1.IngressRule': (rule) => rule.get('host').check(host),
  'networking.v1.IngressTLS'(tls) {
    for (const name of tls.get('hosts').items()) name.check((text) => dnsSubdomain(text.replace(/^\*\./, '')));
    tls.get('secretName').check(dnsSubdomain);
  },
  'networking.v1.HTTPIngressPath'(entry) {
    const path = entry.get('path');
    const mayBeEmpty = !['Exact', 'Prefix'].includes(entry.get('pathType').text ?? '');
    if (path.text === undefined ? !mayBeEmpty : !path.text.startsWith('/')) {
      path.error('bad-value', 'must start with "/"');
    }
  },
  'networking.v1.IngressBackend': (backend) => backend.checkOneOf(['service', 'resource']),
  'networking.v1.IngressServiceBackend'(service) {
    service.get('name').check(dnsLabel);
    service.get('port').require();
    service.get('port').checkOneOf(['name', 'number']);
  },
  'core.v1.ConfigMap'(map) {
    for (const key of ['data', 'binaryData']) map.get(key).checkKeys(dataKey);
  },
  'core.v1.Secret'(secret) {
    for (const key of ['data', 'stringData']) secret.get(key).checkKeys(dataKey);
    const type = secret.get('type').text ?? '';
    if (!Object.hasOwn(SECRET_KEYS, type)) return;
    for (const key of SECRET_KEYS[type]!) {
      if (secret.get('data', key).value || secret.get('stringData', key).value) continue;
      if (secret.get('stringData', key).isUndecided) continue;
      secret.get('data', key).error('missing-field', `is required in a Secret of the type ${type}`);
    }
  },
  'core.v1.PersistentVolumeClaim': (claim) => checkClaim(claim.get('spec')),
  'core.v1.PersistentVolumeSpec'(spec) {
    spec.get('accessModes').require();
    spec.get('capacity', 'storage').require();
  },
  'rbac.v1.PolicyRule'(rule) {
    const urls = rule.get('nonResourceURLs');
    if (urls.items().length > 0 || urls.isUndecided) return;
    for (const key of ['apiGroups', 'resources']) rule.get(key).require();
  },
  'rbac.v1.ClusterRoleBinding'(binding) {
    for (const subject of binding.get('subjects').items()) {
      if (subject.get('kind').text === 'ServiceAccount') subject.get('namespace').require(' for a ServiceAccount');
    }
  },
  'apiextensions.v1.CustomResourceDefinition'(crd) {
    const plural = crd.get('spec', 'names', 'plural').text;
    const group = crd.get('spec', 'group').text;
    if (plural && group && !hasPlaceholder(plural + group + crd.get('metadata', 'name').text)) {
      crd
        .get('metadata', 'name')
        .check((name) => (name === `${plural}.${group}` ? undefined : `must be ${plural}.${group}`));
    }
  },
  'flux-image.v1.ImageRepository': checkScannedImage,
  'flux-image.v1beta1.ImageRepository': checkScannedImage,
  'flux-image.v1beta2.ImageRepository': checkScannedImage,
  'flux-helm.v2.HelmRelease': checkRelease,
  'flux-helm.v2beta2.HelmRelease': checkRelease,
};

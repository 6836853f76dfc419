import { didYouMean } from '../../messages.js';
import { dataKey, dnsLabel, dnsSubdomain, envName, portName, relativePath } from '../names.js';
import { parseQuantity } from '../quantity.js';
import { checkUnique, type Field, type Rules } from './field.js';
import { checkLabels } from './metadata-rules.js';

export function checkPort(port: Field): void {
  port.checkRange(1, 65535);
  port.check(portName);
}

/** `volumes` is undefined if a placeholder may give one any name. */
function checkContainer(container: Field, volumes: string[] | undefined): void {
  container.get('name').check(dnsLabel);
  container.get('image').require();
  const ports = container.get('ports').items();
  for (const port of ports) {
    port.get('containerPort').checkRange(1, 65535);
    port.get('hostPort').checkRange(0, 65535);
    port.get('name').check(portName);
  }
  checkUnique(ports.map((port) => port.get('name')));
  checkUnique(
    container
      .get('env')
      .items()
      .map((variable) => variable.get('name')),
    'warning',
  );

  const mounts = container.get('volumeMounts').items();
  checkUnique(mounts.map((mount) => mount.get('mountPath')));
  for (const mount of [...mounts, ...container.get('volumeDevices').items()]) {
    const name = mount.get('name');
    if (name.text && volumes && !volumes.includes(name.text)) {
      name.error('no-volume', `names no volume${didYouMean(name.text, volumes)}`);
    }
    const subPath = mount.get('subPath');
    const problem = relativePath(subPath.text ?? '');
    if (problem) subPath.error('bad-value', problem);
  }
  for (const probe of ['livenessProbe', 'startupProbe']) container.get(probe, 'successThreshold').checkRange(0, 1);
}

export const POD_RULES: Rules = {
  'core.v1.PodSpec'(pod, root) {
    const volumes = pod
      .get('volumes')
      .items()
      .map((volume) => volume.get('name'));
    const claims = root
      .get('spec', 'volumeClaimTemplates')
      .items()
      .map((claim) => claim.get('metadata', 'name'));
    const main = pod.get('containers').items();
    const init = pod.get('initContainers').items();
    if (pod.get('containers').value?.kind === 'seq' && main.length === 0) {
      pod.get('containers').error('missing-field', 'needs a container');
    }
    const sources = [...volumes, ...claims, pod.get('volumes'), root.get('spec', 'volumeClaimTemplates')];
    const names = sources.some(({ isUndecided }) => isUndecided)
      ? undefined
      : sources.flatMap(({ text }) => text ?? []);
    for (const container of [...main, ...init]) checkContainer(container, names);
    checkUnique([...main, ...init].map((container) => container.get('name')));
    checkUnique(volumes);
    for (const container of init.filter((candidate) => !candidate.get('restartPolicy').mayBe('Always'))) {
      for (const field of ['lifecycle', 'livenessProbe', 'readinessProbe', 'startupProbe'].map((key) =>
        container.get(key),
      )) {
        if (field.exists) field.error('conflict', 'needs restartPolicy: Always in an init container');
      }
    }
    pod.get('serviceAccountName').check(dnsSubdomain);
    for (const key of ['hostname', 'subdomain']) pod.get(key).check(dnsLabel);
    checkLabels(pod.get('nodeSelector'));
  },
  'core.v1.Volume'(volume) {
    volume.get('name').check(dnsLabel);
    volume.checkOneOf(
      volume.keys().filter((key) => key !== 'name'),
      false,
    );
    for (const [source, field] of [
      ['secret', 'secretName'],
      ['configMap', 'name'],
    ] as const) {
      if (volume.get(source).exists) volume.get(source, field).require();
    }
    for (const source of ['secret', 'configMap', 'projected', 'downwardAPI']) {
      const mode = volume.get(source, 'defaultMode');
      if ((mode.number ?? 0) > 0o777) mode.error('bad-value', 'must be at most 0777; a mode in octal starts with 0');
    }
  },
  'core.v1.EnvVar'(variable) {
    variable.get('name').check(envName);
    if (variable.get('value').text && variable.get('valueFrom').exists) {
      variable.error('conflict', 'takes only one of value and valueFrom');
    }
    const source = variable.get('valueFrom');
    source.checkOneOf(['secretKeyRef', 'configMapKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef']);
    for (const reference of [source.get('secretKeyRef'), source.get('configMapKeyRef')].filter(
      ({ exists }) => exists,
    )) {
      reference.get('name').require();
      reference.get('name').check(dnsSubdomain);
      reference.get('key').check(dataKey);
    }
  },
  'core.v1.EnvFromSource': (source) => source.checkOneOf(['configMapRef', 'secretRef']),
  'core.v1.Probe': (probe) => probe.checkOneOf(['exec', 'httpGet', 'tcpSocket', 'grpc']),
  'core.v1.HTTPGetAction': (handler) => checkPort(handler.get('port')),
  'core.v1.TCPSocketAction': (handler) => checkPort(handler.get('port')),
  'core.v1.LifecycleHandler'(handler) {
    handler.checkOneOf(['exec', 'httpGet', 'sleep', 'tcpSocket']);
    if (handler.get('tcpSocket').exists) {
      handler.get('tcpSocket').warn('bad-hook', 'is accepted, but fails when the hook runs');
    }
  },
  'core.v1.ResourceRequirements'(resources) {
    for (const key of resources.get('requests').keys()) {
      const request = parseQuantity(resources.get('requests', key).text ?? '') ?? 0;
      const limit = parseQuantity(resources.get('limits', key).text ?? '') ?? Infinity;
      if (request > limit) resources.get('requests', key).error('conflict', 'is more than its limit');
    }
  },
  'core.v1.Toleration'(toleration) {
    const matchesAny = toleration.get('operator').text === 'Exists';
    if (matchesAny && toleration.get('value').text) {
      toleration.get('value').error('conflict', 'must be empty with Exists');
    }
    if (!toleration.get('operator').mayBe('Exists')) toleration.get('key').require(' unless the operator is Exists');
  },
};

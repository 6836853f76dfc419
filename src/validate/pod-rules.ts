import { dataKey, dnsLabel, dnsSubdomain, envName, portName, relativePath } from '../schema/names.js';
import { parseQuantity } from '../schema/quantity.js';
import { didYouMean } from '../support/messages.js';
import { checkUniqueIn, type Field, type Rules } from './field.js';
import { checkLabels } from './metadata-rules.js';

export function checkPort(port: Field): void {
  port.checkRange(1, 65535);
  port.check(portName);
}

/** The names that a mount may have; undefined if a placeholder may give a volume any name. */
function volumeNames(pod: Field, root: Field): string[] | undefined {
  const volumes = pod.get('volumes');
  const claims = root.get('spec', 'volumeClaimTemplates');
  const sources = [
    ...volumes.items().map((volume) => volume.get('name')),
    ...claims.items().map((claim) => claim.get('metadata', 'name')),
    volumes,
    claims,
  ];
  if (sources.some(({ isUndecided }) => isUndecided)) return undefined;
  return sources.map(({ text }) => text).filter((text) => text !== undefined);
}

function checkMounts(container: Field, volumes: string[] | undefined): void {
  const mounts = container.get('volumeMounts').items();
  checkUniqueIn(mounts, 'mountPath');
  for (const mount of mounts.concat(container.get('volumeDevices').items())) {
    const name = mount.get('name');
    if (name.text && volumes && !volumes.includes(name.text)) {
      name.error('no-volume', `names no volume${didYouMean(name.text, volumes)}`);
    }
    const subPath = mount.get('subPath');
    const problem = relativePath(subPath.text ?? '');
    if (problem) subPath.error('bad-value', problem);
  }
}

const hasMounts = (container: Field): boolean => container.has('volumeMounts') || container.has('volumeDevices');

function checkContainer(container: Field, volumes: string[] | undefined): void {
  container.get('name').check(dnsLabel);
  container.get('image').require();
  const ports = container.get('ports').items();
  for (const port of ports) {
    port.get('containerPort').checkRange(1, 65535);
    port.get('hostPort').checkRange(0, 65535);
    port.get('name').check(portName);
  }
  checkUniqueIn(ports, 'name');
  checkUniqueIn(container.get('env').items(), 'name', 'warning');
  if (hasMounts(container)) checkMounts(container, volumes);
  container.get('livenessProbe', 'successThreshold').checkRange(0, 1);
  container.get('startupProbe', 'successThreshold').checkRange(0, 1);
}

function checkInitContainer(container: Field): void {
  if (container.get('restartPolicy').mayBe('Always')) return;
  for (const key of ['lifecycle', 'livenessProbe', 'readinessProbe', 'startupProbe']) {
    if (container.has(key)) container.get(key).error('conflict', 'needs restartPolicy: Always in an init container');
  }
}

function checkKeyReference(reference: Field): void {
  if (!reference.exists) return;
  const name = reference.get('name');
  name.require();
  name.check(dnsSubdomain);
  reference.get('key').check(dataKey);
}

export const POD_RULES: Rules = {
  'core.v1.PodSpec'(pod, root) {
    const main = pod.get('containers');
    if (main.value?.kind === 'seq' && main.value.entries.length === 0) main.error('missing-field', 'needs a container');
    const init = pod.get('initContainers').items();
    const containers = main.items().concat(init);
    const volumes = containers.some(hasMounts) ? volumeNames(pod, root) : undefined;
    for (const container of containers) checkContainer(container, volumes);
    checkUniqueIn(containers, 'name');
    checkUniqueIn(pod.get('volumes').items(), 'name');
    init.forEach(checkInitContainer);
    pod.get('serviceAccountName').check(dnsSubdomain);
    pod.get('hostname').check(dnsLabel);
    pod.get('subdomain').check(dnsLabel);
    checkLabels(pod.get('nodeSelector'));
  },
  'core.v1.Volume'(volume) {
    volume.get('name').check(dnsLabel);
    volume.checkOneOf(
      volume.keys().filter((key) => key !== 'name'),
      false,
    );
    if (volume.has('secret')) volume.get('secret', 'secretName').require();
    if (volume.has('configMap')) volume.get('configMap', 'name').require();
    for (const source of ['secret', 'configMap', 'projected', 'downwardAPI']) {
      const mode = volume.get(source, 'defaultMode');
      if ((mode.number ?? 0) > 0o777) mode.error('bad-value', 'must be at most 0777; a mode in octal starts with 0');
    }
  },
  'core.v1.EnvVar'(variable) {
    variable.get('name').check(envName);
    if (!variable.has('valueFrom')) return;
    if (variable.get('value').text) variable.error('conflict', 'takes only one of value and valueFrom');
    const source = variable.get('valueFrom');
    source.checkOneOf(['secretKeyRef', 'configMapKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef']);
    checkKeyReference(source.get('secretKeyRef'));
    checkKeyReference(source.get('configMapKeyRef'));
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
    const requests = resources.get('requests');
    const limits = resources.get('limits');
    for (const key of limits.exists ? requests.keys() : []) {
      const request = parseQuantity(requests.get(key).text ?? '') ?? 0;
      const limit = parseQuantity(limits.get(key).text ?? '') ?? Infinity;
      if (request > limit) requests.get(key).error('conflict', 'is more than its limit');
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

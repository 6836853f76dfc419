import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, validate } from '../../src/index.ts';

const named = (apiVersion, kind, rest) => `apiVersion: ${apiVersion}\nkind: ${kind}\nmetadata: {name: a}\n${rest}\n`;
const pod = (container, rest = '') =>
  named('v1', 'Pod', `spec:\n  containers: [{name: a, image: a, ${container}}]\n  ${rest}`);
const selecting = (selector, labels) =>
  named(
    'apps/v1',
    'Deployment',
    `spec:\n  selector: {matchLabels: ${selector}}\n  template: {metadata: {labels: ${labels}}, spec: "\${POD}"}`,
  );
const MOUNT = 'volumeMounts: [{name: data, mountPath: /d}]';

for (const [text, expected] of [
  [pod('resources: "${{RESOURCES}}", args: $(ARGS)'), ''],
  [pod('resources: {limits: {memory: "${N:=2}Gi"}}'), ''],
  [pod('resources: {limits: {memory: "${N}Gigs"}}'), 'bad-value'],
  [pod('args: "echo ${HOME}"'), 'wrong-type'],
  [pod('args: "$${ESCAPED}"'), 'wrong-type'],
  [pod('"${FIELD}": 1'), ''],
  [pod('', 'hostname: a-${N}'), ''],
  [pod('', 'hostname: Bad_${N}'), 'bad-name'],
  [pod('', 'nodeSelector: {"${DOMAIN}/a": "${B}"}'), ''],
  [pod(MOUNT, 'volumes: [{name: "${NAME}", emptyDir: {}}]'), ''],
  [pod(MOUNT, 'volumes: ${VOLUMES}'), ''],
  [pod('', 'volumes: [{name: "${A}"}, {name: "${A}"}]'), 'duplicate-name'],
  [pod('readinessProbe: {"${HANDLER}": {}}'), ''],
  [pod('', 'tolerations: [{operator: "${OPERATOR}"}]'), ''],
  [selecting('{app: web}', '{app: "${APP}"}'), ''],
  [selecting('"${LABELS}"', '{app: web}'), ''],
  [selecting('{app: "${APP}", tier: a}', '{app: "${APP}", tier: b}'), 'selector-mismatch'],
  [named('v1', 'Service', 'spec: {type: "${TYPE}"}'), ''],
  [named('v1', 'Secret', 'type: kubernetes.io/tls\nstringData: ${KEYS}'), ''],
  [named('v1', 'Secret', 'data: {a: "${A}"}'), ''],
  [named('v1', 'Secret', 'data: {a: "echo $(date)"}'), 'bad-value'],
]) {
  test(`${JSON.stringify(text.split('{name: a}\n')[1])} is ${expected || 'valid'}`, () => {
    assert.equal(
      validate(text)
        .findings.map(({ rule }) => rule)
        .join(),
      expected,
    );
  });
}

const POD = named(
  'v1',
  'Pod',
  'spec:\n  containers:\n  - name: a\n    image: a:${TAG:=1}\n    resources:\n      limits:\n        cpu: "1"\n      requests: {cpu: "1"}',
);
const set = (path, text) => ({ op: 'set', path, text });

for (const [text, operation, written] of [
  [POD, set('spec.priority', '${N}'), 'priority: ${N}\n'],
  [POD, set('spec.volumes', '${{ALL}}'), 'volumes: ${{ALL}}\n'],
  [POD, set('@container.resources.limits.cpu', '${CPU}'), 'cpu: ${CPU}\n'],
  [POD, set('@container.resources.requests.cpu', '${CPU}'), '{cpu: "${CPU}"}'],
  [POD, { op: 'label', set: { '${DOMAIN}/app': '${{APP}}' } }, '${{APP}}'],
  [POD, { op: 'volume-add', name: '${V}', pvc: '${APP}-data', mount: '${DIR}/a' }, 'claimName: ${APP}-data'],
  [POD, { op: 'hook-add', helm: '${WHEN:=pre-install,test}', weight: '${W}' }, '${WHEN:=pre-install,test}'],
  [POD, { op: 'env', fromSecret: { A: '${APP}-db/${KEY:=a/b}' } }, 'key: ${KEY:=a/b}'],
  [POD, { op: 'image', tag: '${NEW:=2}' }, 'image: a:${NEW:=2}\n'],
  [named('v1', 'Secret', 'data:\n  a: YQ=='), set('data.a', '${A}'), 'a: ${A}\n'],
  ['a: ${A:=3}\n', set('a', '2'), 'a: 2\n'],
  ['a: "${A}"\n', set('a', '2'), 'a: "2"\n'],
]) {
  test(`${operation.op} writes ${written.trim()}`, () => {
    const result = edit(text, [operation]);
    assert.ok(result.includes(written), result);
  });
}

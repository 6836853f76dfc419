import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scratch } from '../support/shell.js';

const configMap = (name) => `---\napiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: ${name}\ndata:\n  a: b\n`;
const FLUX = `---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata: {name: app, namespace: flux-system}
spec:
  interval: 1m
  prune: true
  path: ./app
  sourceRef: {kind: GitRepository, name: flux-system}
  patches:
    - target: {name: web}
      patch: '[{"op": "replace", "path": "/data/a", "value": "x"}]'
`;

test('a Flux Kustomization is found among many other documents', async () => {
  const others = Array.from({ length: 200 }, (_, index) => configMap(`other-${index}`));
  const home = scratch({
    'clusters/all.yaml': others.toSpliced(150, 0, FLUX).join(''),
    'app/web.yaml': configMap('web'),
  });
  const { stderr } = await home.run('git init -q . && kyedit set app/web.yaml data.a=c');
  assert.match(stderr, /no build shows the edit/);
});

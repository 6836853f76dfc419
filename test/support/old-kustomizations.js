// Kustomizations with old fields. `npm test` checks what migrate makes of them, and real kustomize what they build.

const WEB = `apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
  labels: {tier: front}
spec:
  replicas: 1
  template:
    spec:
      containers:
      - {name: web, image: web}
`;
const ACCESS = `apiVersion: v1
kind: ServiceAccount
metadata: {name: robot, namespace: pond}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: robot, namespace: pond}
subjects:
- {kind: ServiceAccount, name: robot}
`;
const webPatch = (rest) => `apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\n${rest}\n`;

export const FILES = {
  'base/kustomization.yaml': 'namePrefix: b-\nresources: [web.yaml]\n',
  'base/web.yaml': WEB.replace('name: web\n', 'name: db\n'),
  'web.yaml': WEB,
  'access.yaml': ACCESS,
  'user.yaml': 'apiVersion: v1\nkind: Pod\nmetadata: {name: p, namespace: pond}\nspec: {serviceAccountName: robot}\n',
  'two.yaml': webPatch('spec: {replicas: 2}'),
  'three.yaml': webPatch('spec: {replicas: 3}'),
  'both.yaml': `${webPatch('spec: {paused: true}')}---\n${webPatch('spec: {replicas: 4}')}`,
  'unlabel.yaml': 'apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web, labels: {tier: null}}\n',
  'five.yaml': '- {op: replace, path: /spec/replicas, value: 5}\n',
  'a.env': 'A=1\n',
  'b.env': 'B=2\n',
  'labels.yaml': 'labels:\n- {path: spec/extra, create: true}\n',
  'places.yaml': 'namespace:\n- {path: spec/home, create: true}\n',
};

const WITH_WEB = 'resources: [web.yaml]\n';

/**
 * One JSON patch below some settings. With `left`, migrate has to leave the patch and say so, as the build would change.
 * `leftIfRemote` is the message where the resource is in a remote base.
 */
function jsonPatch(name, settings, operation, { target = 'kind: Deployment, name: web', left, leftIfRemote } = {}) {
  const head = settings.includes('resources:') ? settings : WITH_WEB + settings;
  const before = `${head}\npatchesJson6902:\n- target: {${target}}\n  patch: |-\n    - {${operation}}\n`;
  const swapped = before.replace('patchesJson6902', 'patches');
  return left ? { name, before, left, leftIfRemote, swapped } : { name, before, after: swapped };
}

const SCALE = 'op: replace, path: /spec/replicas, value: 7';
const LABELLED = 'labels: [{pairs: {app: otter}, includeSelectors: true}]';

/** `swapped` is what a plain change of the field's name would give. */
export const SAMPLES = [
  {
    name: 'a field with no successor beside it changes its name alone',
    before:
      '# top\nbases: # why\n  # the base\n  - base # shared\n  #- other\nimageTags:\n  - {name: web, newTag: "2"}\n',
    after:
      '# top\nresources: # why\n  # the base\n  - base # shared\n  #- other\nimages:\n  - {name: web, newTag: "2"}\n',
  },
  {
    name: 'bases go last, with the comments above, beside and below them',
    before: `namePrefix: a-\n\n# on bases\nbases: #key\n  - base  # shared\n  # - gone\n\nnameSuffix: -z\nresources:\n- web.yaml\n`,
    after: `namePrefix: a-\n\nnameSuffix: -z\nresources:\n- web.yaml\n# on bases\n#key\n- base  # shared\n# - gone\n`,
  },
  { name: 'lists in brackets stay so', before: `${WITH_WEB}bases: [base]`, after: 'resources: [web.yaml, base]' },
  {
    name: 'a list in brackets opens for a comment',
    before: `${WITH_WEB}bases: [base] # shared\n`,
    after: 'resources:\n  - web.yaml\n  - base # shared\n',
  },
  {
    name: 'merge patches stay ahead of patches, where they are',
    before: `${WITH_WEB}patchesStrategicMerge:\n- two.yaml # first\n\n# later\npatches:\n- path: three.yaml\n`,
    after: `${WITH_WEB}patches:\n- path: two.yaml # first\n\n# later\n- path: three.yaml\n`,
  },
  {
    name: 'all three lists of patches keep their order of work, in CRLF',
    before:
      `patchesJson6902:\n- path: five.yaml\n  target: {name: web}\npatches:\n- path: three.yaml\n${WITH_WEB}patchesStrategicMerge:\n- both.yaml\n`.replaceAll(
        '\n',
        '\r\n',
      ),
    after:
      `patches:\n- path: both.yaml\n- path: three.yaml\n- path: five.yaml\n  target: {name: web}\n${WITH_WEB}`.replaceAll(
        '\n',
        '\r\n',
      ),
  },
  {
    name: 'an inline merge patch stays inline',
    before: `${WITH_WEB}patchesStrategicMerge:\n- |- # inline\n  apiVersion: apps/v1\n  kind: Deployment\n  # who\n  metadata: {name: web}\n  spec: {replicas: 2}\n- "three.yaml"\n`,
    after: `${WITH_WEB}patches:\n- patch: |- # inline\n    apiVersion: apps/v1\n    kind: Deployment\n    # who\n    metadata: {name: web}\n    spec: {replicas: 2}\n- path: "three.yaml"\n`,
  },
  {
    name: 'a list of nothing but comments keeps them',
    before: `${WITH_WEB}patchesStrategicMerge:\n# [WEBHOOK]\n#- hook.yaml\n\npatchesJson6902: [] # none\n`,
    after: `${WITH_WEB}patches:\n# [WEBHOOK]\n#- hook.yaml\n\n# none\n`,
  },
  {
    name: 'commonLabels keep their comments and their anchor',
    before: `${WITH_WEB}commonLabels: &all # key\n  # who\n  app: otter # ours\ncommonAnnotations: *all\n`,
    after: `${WITH_WEB}labels:\n  - pairs: &all # key\n      # who\n      app: otter # ours\n    includeSelectors: true\ncommonAnnotations: *all\n`,
  },
  {
    name: 'commonLabels go last in labels',
    before: `${WITH_WEB}commonLabels:\n  app: otter\nlabels:\n  - pairs: {app: heron}\n`,
    after: `${WITH_WEB}labels:\n  - pairs: {app: heron}\n  - pairs:\n      app: otter\n    includeSelectors: true\n`,
  },
  {
    name: "a generator's env goes last in envs",
    before:
      'configMapGenerator:\n- name: a\n  env: a.env # one\n- name: b\n  env: a.env\n  envs:\n  - b.env\nsecretGenerator:\n- {name: c, env: b.env}\n',
    after:
      'configMapGenerator:\n- name: a\n  envs:\n  - a.env # one\n- name: b\n  envs:\n  - b.env\n  - a.env\nsecretGenerator:\n- {name: c, envs: [b.env]}\n',
  },
  {
    name: 'a null label would start to remove the label',
    before: `${WITH_WEB}patchesStrategicMerge: [unlabel.yaml]\n`,
    swapped: `${WITH_WEB}patches: [{path: unlabel.yaml}]\n`,
    left: 'null for metadata.labels.tier',
  },
  {
    name: 'an inline patch would lose its last line break',
    before: `${WITH_WEB}patchesStrategicMerge:\n- |\n    apiVersion: apps/v1\n    kind: Deployment\n    metadata: {name: web}\n    text: |\n      a\n`,
    swapped: `${WITH_WEB}patches:\n- patch: |\n    apiVersion: apps/v1\n    kind: Deployment\n    metadata: {name: web}\n    text: |\n      a\n`,
    left: 'trims an inline patch',
  },
  {
    name: 'labels would go to more places',
    before: `${WITH_WEB}configurations: [labels.yaml]\ncommonLabels: {a: b}\n`,
    swapped: `${WITH_WEB}configurations: [labels.yaml]\nlabels: [{pairs: {a: b}, includeSelectors: true}]\n`,
    left: 'would change spec.extra of Deployment/web',
  },
  {
    name: 'the record of transformers would change',
    before: `${WITH_WEB}buildMetadata: [transformerAnnotations]\npatchesStrategicMerge: [two.yaml]\n`,
    swapped: `${WITH_WEB}buildMetadata: [transformerAnnotations]\npatches: [{path: two.yaml}]\n`,
    left: 'transformerAnnotations',
  },
  jsonPatch('a JSON patch that touches no setting', `namespace: n1\nnamePrefix: a-\n${LABELLED}`, SCALE),
  jsonPatch('another label, in a map that is there', LABELLED, 'op: add, path: /metadata/labels/x, value: z'),
  jsonPatch(
    'an affinity with no selector',
    LABELLED,
    'op: add, path: /spec/template/spec/affinity, value: {nodeAffinity: {}}',
  ),
  jsonPatch('a target that matches nothing either way', 'namespace: n1', SCALE, { target: 'name: none' }),
  jsonPatch(
    'one more subject',
    'resources: [access.yaml]\nnamespace: n1',
    'op: add, path: /subjects/-, value: {kind: User, name: u}',
    {
      target: 'kind: RoleBinding, name: robot',
    },
  ),
  jsonPatch(
    'a subject named default',
    'resources: [access.yaml]\nnamespace: n1',
    'op: add, path: /subjects/-, value: {name: default}',
    {
      target: 'kind: RoleBinding, name: robot',
      left: 'change subjects[1]',
      leftIfRemote: 'after namespace',
    },
  ),
  jsonPatch('the namespace', 'namespace: n1', 'op: add, path: /metadata/namespace, value: n2', {
    left: 'change metadata.namespace of Deployment/web',
    leftIfRemote: 'after namespace',
  }),
  jsonPatch(
    'a place that configurations adds',
    'namespace: n1\nconfigurations: [places.yaml]',
    'op: add, path: /spec/home, value: n2',
    {
      left: 'change spec.home',
      leftIfRemote: 'after namespace',
    },
  ),
  jsonPatch('a label of the setting', LABELLED, 'op: remove, path: /spec/selector/matchLabels/app', {
    left: 'would fail: this remove',
    leftIfRemote: 'after labels',
  }),
  jsonPatch(
    'a map that only the setting makes',
    LABELLED,
    'op: add, path: /spec/template/metadata/labels/x, value: z',
    {
      left: 'would fail: this add',
      leftIfRemote: 'after labels',
    },
  ),
  jsonPatch('a target by the new namespace', 'namespace: n1', SCALE, {
    target: 'name: web, namespace: n1',
    left: 'change spec.replicas',
    leftIfRemote: 'target may need',
  }),
  jsonPatch('a target by the new name', 'namePrefix: a-', SCALE, {
    target: 'name: a-web',
    left: 'change spec.replicas',
    leftIfRemote: 'target may need',
  }),
  jsonPatch('a target by a name in between', 'resources: [base]\nnamePrefix: a-', SCALE, {
    target: 'name: b-db',
    left: 'change spec.replicas',
    leftIfRemote: 'target may need',
  }),
  jsonPatch('a target by a new label', LABELLED, SCALE, {
    target: 'name: web, labelSelector: app=otter',
    left: 'change spec.replicas',
    leftIfRemote: 'labelSelector',
  }),
  jsonPatch(
    'a new name that references would follow',
    'resources: [access.yaml, user.yaml]',
    'op: replace, path: /metadata/name, value: r2',
    {
      target: 'kind: ServiceAccount, name: robot',
      left: 'would change subjects[0]',
      leftIfRemote: 'references would follow',
    },
  ),
  jsonPatch('a subject that would gain a namespace', 'resources: [access.yaml]', 'op: add, path: /secrets, value: []', {
    target: 'kind: ServiceAccount, name: robot',
    left: 'would change subjects[0]',
  }),
];

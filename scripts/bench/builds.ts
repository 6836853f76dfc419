/** Workloads for the kustomize model. Each compares two command lines, and has a bound for the ratio of their times. */
import { deployment, type Files } from './inputs.js';
import { appFiles, ENVIRONMENTS, KUSTOMIZATION, listing, overlay, repository, sizePatch } from './repository.js';

export interface Contender {
  files: Files;
  line: string;
}

export interface BuildWorkload {
  /** What the second contender is. */
  against: string;
  bound: number;
  contenders(kyedit: string, scale: number): [Contender, Contender];
}

const namesOf = (count: number): string[] => Array.from({ length: count }, (_, n) => `app-${n}`);

/** No cluster includes the overlays, so each overlay is a final build. */
function separateApps(count: number): Files {
  return Object.fromEntries(namesOf(count).flatMap(appFiles));
}

function baseWithOverlays(count: number): Files {
  const files = Object.fromEntries(appFiles('web', 0).filter(([path]) => path.includes('/base/')));
  for (let n = 0; n < count; n++) {
    const folder = `apps/web/overlays/cluster-${n}`;
    files[`${folder}/kustomization.yaml`] = overlay('web', `cluster-${n}`, ['../../base']);
    files[`${folder}/size.yaml`] = sizePatch('web', 0, 2 + (n % 5));
  }
  return files;
}

/** One kustomization with as many Deployments as patches. Every second patch has a target. */
function manyPatches(count: number): Files {
  const names = namesOf(count);
  const entryOf = (name: string, n: number): string =>
    `  - path: ${name}-size.yaml\n${n % 2 ? `    target: {kind: Deployment, name: ${name}}\n` : ''}`;
  const patches = names.map((name, n) => [`${name}-size.yaml`, sizePatch(name, n, 3)]);
  return {
    'kustomization.yaml': `${KUSTOMIZATION}${listing(['apps.yaml'])}patches:\n${names.map(entryOf).join('')}`,
    'apps.yaml': names.map(deployment).join('---\n'),
    ...(Object.fromEntries(patches) as Files),
  };
}

/** One kustomization with as many Deployments as entries under `key`. */
function manyEntries(key: string, entryOf: (name: string) => unknown): (count: number) => Files {
  return (count) => ({
    'kustomization.yaml': `${KUSTOMIZATION}${listing(['apps.yaml'])}${key}: ${JSON.stringify(namesOf(count).map(entryOf))}\n`,
    'apps.yaml': namesOf(count).map(deployment).join('---\n'),
  });
}

const ADD_FIELD = JSON.stringify([{ op: 'add', path: '/spec/minReadySeconds', value: 5 }]);
const patchesByLabel = manyEntries('patches', (name) => ({
  target: { labelSelector: `app.kubernetes.io/name=${name}` },
  patch: ADD_FIELD,
}));
const replacements = manyEntries('replacements', (name) => ({
  source: { kind: 'Deployment', name },
  targets: [
    {
      select: { labelSelector: `app.kubernetes.io/name=${name}` },
      fieldPaths: ['spec.template.spec.containers.0.name'],
    },
  ],
}));
const generators = manyEntries('configMapGenerator', (name) => ({ name, literals: [`app=${name}`] }));
const images = manyEntries('images', (name) => ({ name: `registry.example/apps/${name}`, newTag: '2.0' }));

const EDIT_BASE = 'set apps/web/base/deployment.yaml spec.minReadySeconds=5';

function tenTimes(make: (count: number) => Files, command: string): BuildWorkload {
  return {
    against: 'a tenth',
    bound: 12,
    contenders(kyedit, scale) {
      const line = `${kyedit} ${command}`;
      return [
        { files: make(1000 * scale), line },
        { files: make(100 * scale), line },
      ];
    },
  };
}

export const BUILD_WORKLOADS: Record<string, BuildWorkload> = {
  'build-all': {
    against: 'kustomize',
    bound: 0.25,
    contenders(kyedit, scale) {
      const files = separateApps(100 * scale);
      return [
        { files, line: `${kyedit} validate .` },
        { files, line: 'for folder in apps/*/overlays/*; do kustomize build $folder || exit 1; done' },
      ];
    },
  },
  'edit-base': {
    against: 'no overlay',
    bound: 3,
    contenders: (kyedit, scale) => [
      { files: baseWithOverlays(100 * scale), line: `${kyedit} ${EDIT_BASE}` },
      { files: baseWithOverlays(0), line: `${kyedit} ${EDIT_BASE}` },
    ],
  },
  'grow-apps': tenTimes((count) => repository(1, count), `convert -k clusters/${ENVIRONMENTS[0]} -o yaml`),
  'grow-patches': tenTimes(manyPatches, 'convert -k . -o yaml'),
  'grow-labelled': tenTimes(patchesByLabel, 'convert -k . -o yaml'),
  'grow-replacements': tenTimes(replacements, 'convert -k . -o yaml'),
  'grow-generators': tenTimes(generators, 'convert -k . -o yaml'),
  'grow-images': tenTimes(images, 'convert -k . -o yaml'),
  'grow-overlays': tenTimes(baseWithOverlays, EDIT_BASE),
};

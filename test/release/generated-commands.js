// Seeded command lines for the projects of a corpus. Each form has seeds of its own, so a new form shifts no other.
import { basename, dirname } from 'node:path';
import YAML from 'yaml';
import { seeded, seeds } from '../support/random.js';

const WORKLOAD = /^kind: (Deployment|StatefulSet|DaemonSet|Job)$/m;
const isTemplate = ({ name }) => name.includes('templates/');
const isManifest = (file) => !isTemplate(file) && /^kind: (?!Kustomization|Component)/m.test(file.text);

/** The files that a form starts from. */
const SORTS = {
  manifest: isManifest,
  workload: (file) => isManifest(file) && WORKLOAD.test(file.text),
  config: (file) => isManifest(file) && /^kind: (ConfigMap|Secret|Service|ServiceAccount)$/m.test(file.text),
  values: ({ name }) => /values[^/]*\.yaml$/.test(name),
  template: (file) => isTemplate(file) && /^ {2}labels:/m.test(file.text),
  kustomization: ({ name }) => basename(name) === 'kustomization.yaml',
  base: (file) => isManifest(file) && /(^|\/)base\//.test(file.name),
  any: (file) => !isTemplate(file),
};

/**
 * FILE, FOLDER and GLOB lead to a file of the sort, and TARGET is any of the three or the whole project. KIND, NAME and
 * IMAGE are those of a resource in the file. PATH leads to one of its scalars, and VALUE is that scalar.
 */
const FORMS = {
  any: [
    'get FILE PATH',
    'get TARGET PATH -o json',
    'set FILE PATH=changed --all',
    'set FILE PATH=7 --all --dry-run',
    'unset FILE PATH --all',
    'rename FILE PATH renamed --all',
    'comment FILE PATH checked --all',
    'comment FILE PATH checked --above --all',
    'convert FILE',
    'find TARGET PATH=VALUE -o json',
    'replace TARGET PATH VALUE other',
  ],
  manifest: [
    'ls TARGET -o json',
    'ls TARGET -s KIND',
    'validate TARGET -o json',
    'set TARGET -s KIND/NAME metadata.labels.tier=web',
    'set TARGET -s KIND --all metadata.namespace=shop',
    'label TARGET --all team=core',
    'annotate TARGET -s KIND --all example.com/owner=core -o json',
    'patch FILE -s KIND/NAME -p {"metadata":{"annotations":{"a":"b"}}}',
    'apply FILE --dry-run=client',
    'migrate TARGET',
    'split FILE --into parts',
  ],
  workload: [
    'image TARGET',
    'image FILE -s KIND/NAME --tag 9.9',
    'image TARGET --repo IMAGE --tag 9.9',
    'env TARGET -s KIND/NAME MODE=fast',
    'set FOLDER -s KIND/NAME @pod.terminationGracePeriodSeconds=5',
    'set FILE -s KIND/NAME @container.args:=[up,--all]',
    'inc FILE -s KIND/NAME spec.replicas',
    'label FILE --pods --all rollout=2',
    'volume add FILE -s KIND/NAME scratch --pvc scratch --mount /scratch',
  ],
  config: ['apply FILE', 'rm TARGET -s KIND/NAME', 'rm FOLDER -s KIND', 'mv TARGET KIND/NAME renamed'],
  values: ['set FILE PATH=changed', 'set GLOB --all spec.extra=1', 'set FILE extra.list:=[1,2]', 'merge FILE FILE'],
  template: ['label FILE team=core', 'set FILE metadata.annotations.owner=core'],
  kustomization: ['set FILE namespace=shop', 'validate FOLDER -o json', 'migrate FILE'],
  base: ['apply FOLDER'],
};

function scalarsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item, at) => scalarsOf(item, `${path}[${at}]`));
  if (typeof value !== 'object' || value === null) return path ? [[path.replace(/^\./, ''), String(value)]] : [];
  const step = (key) => (/^[a-z]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
  return Object.entries(value).flatMap(([key, member]) => scalarsOf(member, path + step(key)));
}

function wordsFor(file, random) {
  const documents = isTemplate(file) ? [] : YAML.parseAllDocuments(file.text, { logLevel: 'silent' });
  const all = documents.filter(({ errors }) => errors.length === 0).map((document) => document.toJS());
  const workloads = all.filter((resource) => WORKLOAD.test(`kind: ${resource?.kind}`));
  const resource = random.pick(workloads.length > 0 && random.chance(0.7) ? workloads : all);
  const scalars = scalarsOf(resource, '');
  const [PATH, VALUE] = random.pick(scalars) ?? [];
  const FOLDER = `${dirname(file.name)}/`;
  const GLOB = FOLDER + (SORTS.values(file) ? '*values*.yaml' : random.pick(['*.yaml', '**/*.yaml']));
  const IMAGE = scalars.find(([path]) => path.endsWith('.image'))?.[1].replace(/(:[^/]*)?(@.*)?$/, '');
  const TARGET = random.pick([file.name, FOLDER, FOLDER, GLOB, '.']);
  return {
    FILE: file.name,
    FOLDER,
    GLOB,
    TARGET,
    PATH,
    VALUE,
    IMAGE,
    KIND: resource?.kind,
    NAME: resource?.metadata?.name,
  };
}

/** Undefined if the file lacks something that the form needs. */
function fillIn(form, file, random) {
  const words = wordsFor(file, random);
  const holes = /\b(FILE|FOLDER|GLOB|TARGET|PATH|VALUE|IMAGE|KIND|NAME)\b/g;
  if (form.match(holes).some((hole) => !words[hole])) return undefined;
  return form.split(' ').map((word) => word.replace(holes, (hole) => words[hole]));
}

const hashOf = (text) => [...text].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), 0);

/** `projects` maps each name to its files. Each form comes `count` times, and each time in the next project. */
export function generateCommands(projects, count) {
  const commands = new Map();
  for (const [sort, forms] of Object.entries(FORMS)) {
    const choices = Object.entries(projects)
      .map(([project, files]) => ({
        project,
        files: Object.entries(files)
          .map(([name, text]) => ({ name, text }))
          .filter((file) => /\.ya?ml$/.test(file.name) && SORTS[sort](file))
          .sort((a, b) => (a.name < b.name ? -1 : 1)),
      }))
      .filter(({ files }) => files.length > 0);
    for (const form of choices.length > 0 ? forms : []) {
      for (const seed of seeds(count)) {
        const random = seeded(hashOf(form) + seed);
        const { project, files } = choices[(Math.abs(hashOf(form)) + seed) % choices.length];
        const words = fillIn(form, random.pick(files), random);
        if (words) commands.set(`${project} ${words}`, { project, words });
      }
    }
  }
  return [...commands.values()];
}

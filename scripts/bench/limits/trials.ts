/** The commands that are tried on each large input. */

export interface Trial {
  /** The arguments, where `FILE` is the input. Without that word, it comes on standard input. */
  words: string[];
  /** Small files beside the input. */
  files?: Record<string, string>;
  /** Makes the input from that of the shape. Undefined if the trial is not for this shape. */
  adapt?(text: string): string | undefined;
}

const run = (line: string, more: Partial<Trial> = {}): Trial => ({ words: line.split(' '), ...more });
const withRecipe = (edits: string): Partial<Trial> => ({ files: { 'recipe.yml': `edits:\n${edits}` } });

/** Every Deployment takes its DATABASE_URL from the Secret `shared`, and the Service `app-1` becomes that Secret. */
const withSharedSecret = (text: string): string =>
  text
    .replace(/(secretKeyRef"?:[\s{]+"?name"?: "?)app-\d+/g, '$1shared')
    .replace(/(\s+"?namespace"?: "?)team-\d+/g, '$1default')
    .replace(/Service("?,?\s+"?metadata"?:[\s{]+"?name"?: "?)app-1\b/, 'Secret$1shared');

const withMisspeltReference = (text: string): string =>
  withSharedSecret(text).replace(/(secretKeyRef"?:[\s{]+"?name"?: "?)shared/, '$1sharde');

const LIST_KIND = /^( {4}"kind": "|kind: )List/m;

function asResourceList(text: string): string | undefined {
  if (!LIST_KIND.test(text)) return undefined;
  const recipe = '{"edits": [{"op": "set", "select": "deploy", "path": "spec.replicas", "value": 9}]}';
  const renamed = text.replace(LIST_KIND, '$1ResourceList');
  return text.startsWith('{')
    ? `{"functionConfig": ${recipe},${renamed.slice(1)}`
    : `${renamed}functionConfig: ${recipe}\n`;
}

const ofEach = (count: number, line: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => line(n)).join('');

export const TRIALS: Record<string, Trial> = {
  label: run('label FILE --all team=core'),
  'label-report': run('label FILE --all team=core -o json'),
  'label-stdout': run('label FILE --all team=core --stdout'),
  'label-stdin': run('label - --all team=core'),
  annotate: run('annotate FILE --all owner=core'),
  'set-one': run('set FILE -s Job/migrate spec.backoffLimit=3'),
  'set-all': run('set FILE -s deploy spec.replicas=9'),
  'set-where': run('set FILE --where spec.replicas=2 spec.replicas=9'),
  'set-name': run('set FILE -s Secret/shared metadata.name=renamed', { adapt: withSharedSecret }),
  'set-apply': run('set FILE -s deploy spec.replicas=9 --apply'),
  unset: run('unset FILE -s deploy @container.readinessProbe'),
  inc: run('inc FILE -s deploy spec.replicas'),
  rename: run('rename FILE -s cm data["app.yaml"] settings.yaml'),
  comment: run('comment FILE -s deploy spec.replicas tuned', {
    adapt: (text) => (text.startsWith('{') ? undefined : text),
  }),
  env: run('env FILE -s deploy MODE=fast'),
  volume: run('volume add FILE -s deploy tmp --empty-dir --mount /tmp'),
  hook: run('hook add FILE --all --argo PreSync'),
  patch: run('patch FILE -s deploy -p {"spec":{"template":{"spec":{"containers":[{"name":"server","tty":true}]}}}}'),
  image: run('image FILE -s deploy --tag 2.0'),
  'image-move': run('image FILE --repo registry.example/* --to mirror.example/*'),
  replace: run('replace FILE ** registry.example mirror.example'),
  migrate: run('migrate FILE', { adapt: (text) => text.replaceAll('apps/v1', 'apps/v1beta2') }),
  recipe: run(
    'edit FILE --recipe recipe.yml',
    withRecipe(ofEach(500, (n) => `  - {op: set, select: deploy/app-${3 * n}, path: spec.replicas, value: 9}\n`)),
  ),
  'recipe-patterns': run(
    'edit FILE --recipe recipe.yml',
    withRecipe(ofEach(500, (n) => `  - {op: set, select: deploy/app-${3 * n}*, path: spec.replicas, value: 9}\n`)),
  ),
  'recipe-labels': run(
    'edit FILE --recipe recipe.yml',
    withRecipe(
      ofEach(500, (n) => `  - {op: set, labels: app.kubernetes.io/name=app-${3 * n}, path: spec.replicas, value: 9}\n`),
    ),
  ),
  'recipe-rm': run(
    'edit FILE --recipe recipe.yml',
    withRecipe('  - {op: rm, select: Service}\n  - {op: set, select: deploy, path: spec.replicas, value: 9}\n'),
  ),
  fn: run('fn', { adapt: asResourceList }),
  'rm-one': run('rm FILE -s ConfigMap/app-5'),
  'rm-many': run('rm FILE -s deploy'),
  'rm-most': run('rm FILE -s !Job'),
  'rm-report': run('rm FILE -s deploy -o json'),
  'rm-used': run('rm FILE -s Secret', { adapt: withSharedSecret }),
  mv: run('mv FILE ConfigMap/app-899 renamed'),
  'mv-prefix': run('mv FILE Service/app-1 renamed'),
  'mv-used': run('mv FILE Secret/shared renamed', { adapt: withSharedSecret }),
  'mv-namespace': run('mv FILE Namespace/default renamed', { adapt: withSharedSecret }),
  'split-one': run('split FILE -s Job --into parts --dry-run'),
  'split-all': run('split FILE --into parts --dry-run'),
  'to-json': run('convert FILE -o json'),
  'to-yaml': run('convert FILE -o yaml'),
  get: run('get FILE metadata.name'),
  'get-yaml': run('get FILE . -o yaml'),
  'get-json': run('get FILE . -o json'),
  'get-table': run('get FILE metadata.name @container.image -o table'),
  find: run('find FILE **.image=*app-30:*'),
  'find-many': run('find FILE **.name'),
  'find-json': run('find FILE **.name -o json'),
  ls: run('ls FILE'),
  'ls-json': run('ls FILE -o json'),
  images: run('image FILE'),
  'env-list': run('env FILE --all'),
  validate: run('validate FILE'),
  'validate-misspelt': run('validate FILE', { adapt: withMisspeltReference }),
  'apply-client': run('apply FILE --dry-run=client'),
  apply: run('apply FILE'),
  diff: run('diff FILE'),
  pull: run('pull FILE'),
};

/**
 * Writes one random kustomization. It keeps a rough list of what the build holds, so that most entries find their
 * resource. Each member of that list is `{ data, names, namespaces }`, with the oldest name and namespace first.
 */
import { patchMaker, placesIn } from './patches.js';
import { IMAGES, KEYS, NAMES, NAMESPACES, resourceMaker } from './resources.js';
import { quoted, spell, spellAll } from './spell.js';

const CAGE = { group: 'zoo.example', version: 'v1', kind: 'Cage' };
const ENV_FILES = ['E=1\nF=two words\n', '\ufeff# note\n\n  E="quoted" # kept\r\nexport F=1\nG\n', 'E=a=b\nF= \n'];
const CONTENTS = ['plain', 'a <b> & c\n', `${'long '.repeat(30)}\n`, '', Buffer.from([0xff, 0, 1]), 'true', ' x\n\n'];
const CRD_SCHEMAS = {
  'example/zoo.Cage': {
    Schema: { properties: { apiVersion: {}, kind: {}, metadata: {}, spec: { $ref: 'example/zoo.CageSpec' } } },
  },
  'example/zoo.CageSpec': {
    Schema: {
      properties: {
        secretRef: { 'x-kubernetes-object-ref-api-version': 'v1', 'x-kubernetes-object-ref-kind': 'Secret' },
      },
    },
  },
};
const PARTS = { type: 'array', 'x-kubernetes-patch-merge-key': 'name', 'x-kubernetes-patch-strategy': 'merge' };
const OPEN_API = {
  definitions: {
    Cage: { 'x-kubernetes-group-version-kind': [CAGE], properties: { spec: { $ref: '#/definitions/Spec' } } },
    Spec: { type: 'object', properties: { parts: { ...PARTS, items: { type: 'object' } } } },
  },
};

export class Layer {
  settings = {};

  /** `tree` has the `files`, the `dice`, and the names of the `vars` so far. */
  constructor(tree, folder, members = []) {
    Object.assign(this, { tree, folder, members, dice: tree.dice });
    this.make = { ...resourceMaker(tree.dice, tree.hasClaims), ...patchMaker(tree.dice) };
  }

  file(stem, content, extension = 'yaml') {
    const name = `${stem}-${this.dice.serial()}.${extension}`;
    if (!this.dice.broken(0.02)) this.tree.files[`${this.folder}/${name}`] = content;
    return name;
  }

  add(key, entry) {
    (this.settings[key] ??= []).push(entry);
  }

  member(kinds = /./) {
    return this.dice.pick(this.members.filter(({ data }) => kinds.test(data.kind)));
  }

  find(kind, name) {
    return this.members.find(({ data, names }) => data.kind === kind && names.includes(name));
  }

  /** A value that has to be a string. */
  text() {
    return this.dice.broken(0.02)
      ? this.dice.pick(['5', 'no'])
      : this.dice.pick(['one', 'web', '"5"', '"true"', '"yes"', 'a.b']);
  }

  texts() {
    return this.make.pairs(() => this.text());
  }

  addResources(most) {
    const { times, odd, broken, pick } = this.dice;
    const documents = times(most, this.make.resource).filter((data) => {
      const { name, namespace } = data.metadata;
      const isTaken = data.kind === 'Namespace' ? this.member(/^Namespace$/) : this.find(data.kind, name);
      return (!isTaken || broken(0.2)) && this.members.push({ data, names: [name], namespaces: [namespace] });
    });
    if (broken()) documents.push(pick([{ kind: 'Pod' }, { metadata: { name: 'x' } }, ['a'], { a: '[' }]));
    if (odd(0.15) && documents.length > 0) {
      const items = documents.splice(0, pick([1, documents.length]));
      documents.unshift({ apiVersion: 'v1', kind: pick(['List', 'ThingList']), items });
    }
    const text = (odd(0.1) ? '# note\n---\n---\n' : '') + spellAll(documents);
    this.add('resources', this.file('resources', odd(0.1) ? text.trimEnd() : text));
  }

  generator(kind) {
    const { pick, maybe, some, odd, broken } = this.dice;
    const name = pick(NAMES);
    const old = this.find(kind, name);
    const namespace = old ? old.namespaces[0] : maybe(0.15, () => pick(NAMESPACES));
    const data = { apiVersion: 'v1', kind, metadata: { name }, data: { k: 'v' } };
    if (!old) this.members.push({ data, names: [name], namespaces: [namespace] });
    const value = () =>
      pick(odd(0.4) ? ['5', 'yes', '"q"', "'q", '', 'a=b', '<&>', '1.0', 'null', '2020-01-01'] : ['v', 'w']);
    return {
      name,
      namespace,
      behavior: broken() ? pick(['merge', 'marge']) : old && pick(['merge', 'merge', 'replace']),
      type: kind === 'Secret' ? maybe(0.2, () => 'example.com/token') : undefined,
      literals: odd(0.1)
        ? undefined
        : ['k', ...some(['l', 'm', broken() ? 'k' : 'n'], 2)].map((key) => quoted(`${key}=${value()}`)),
      envs: maybe(0.25, () => [this.file('vars', odd(0.5) ? pick(ENV_FILES) : ENV_FILES[0], 'env')]),
      files: maybe(0.25, () => [pick(['', 'key=']) + this.file('text', odd(0.6) ? pick(CONTENTS) : 'text\n', 'txt')]),
      options: maybe(0.25, () => this.generatorOptions()),
    };
  }

  generatorOptions() {
    const { maybe, chance } = this.dice;
    return {
      disableNameSuffixHash: chance(0.4),
      immutable: maybe(0.2, () => true),
      labels: maybe(0.4, () => this.texts()),
      annotations: maybe(0.4, () => this.texts()),
    };
  }

  /** A selector for the member, which may match others too. */
  target({ data, names, namespaces }) {
    const { pick, maybe, odd, broken } = this.dice;
    const name = odd(0.2) ? pick(names) : pick([names[0], names.at(-1)]);
    const patterns = [undefined, `${name}|other`, quoted(`.*${names[0]}.*`), quoted(`[a-z]+`)];
    return {
      kind: data.kind,
      version: maybe(0.2, () => data.apiVersion.split('/').at(-1)),
      name: broken() ? '"*"' : odd(0.15) ? pick(patterns) : name,
      namespace: maybe(0.15, () => pick(namespaces) ?? 'default'),
      ...(odd(0.1) && {
        [pick(['labelSelector', 'annotationSelector'])]: quoted(
          pick(['app', '!tier', 'app=web', 'app notin (db,one)']),
        ),
      }),
    };
  }

  mergePatch(member, hasTarget) {
    const { data, names, namespaces } = member;
    const { chance, broken, pick, odd } = this.dice;
    const at = pick([0, -1]);
    const metadata = {
      name: broken() || (hasTarget && chance(0.5)) ? 'other' : names.at(at),
      namespace: namespaces.at(at),
    };
    const identity = { apiVersion: data.apiVersion, kind: data.kind };
    if (chance(0.04)) {
      this.members.splice(this.members.indexOf(member), 1);
      return spell({ $patch: 'delete', ...identity, metadata });
    }
    const patch = this.make.mergePatch(data);
    return spell({
      ...identity,
      ...patch,
      metadata: { ...metadata, ...patch.metadata },
      $patch: odd(0.01) ? 'replace' : undefined,
    });
  }

  jsonPatch(member) {
    const operations = this.make.operations(member.data);
    if (this.dice.odd(0.1)) {
      member.names.push(`renamed${this.dice.serial()}`);
      operations.push({ op: 'replace', path: '/metadata/name', value: member.names.at(-1) });
    }
    return this.dice.odd(0.1) ? `${JSON.stringify(operations)}\n` : spell(operations);
  }

  inlineOrFile(text) {
    return this.dice.chance(0.5) ? { patch: text } : { path: this.file('patch', text) };
  }

  patch(member) {
    const { chance, odd, pick, broken } = this.dice;
    const target = broken() ? undefined : this.target(member);
    if (chance(0.35)) return { target, ...this.inlineOrFile(this.jsonPatch(member)) };
    if (chance(0.5)) return this.inlineOrFile(this.mergePatch(member, false));
    const options = odd(0.1) ? { [pick(['allowNameChange', 'allowKindChange'])]: true } : undefined;
    return { target, options, ...this.inlineOrFile(this.mergePatch(member, true)) };
  }

  image() {
    const { pick, maybe, odd } = this.dice;
    return {
      name: pick(IMAGES) + (odd(0.1) ? pick([':1', '.*']) : ''),
      newName: maybe(0.4, () => pick(IMAGES)),
      newTag: maybe(0.6, () => pick(['"2"', 'v3', '"1.0"'])),
      digest: maybe(0.2, () => 'sha256:def'),
      tagSuffix: odd(0.15) ? '-dev' : undefined,
    };
  }

  replacement() {
    const { pick, chance, odd, times, maybe, broken } = this.dice;
    const scalarsOf = ({ data }, type) =>
      placesIn(data).filter(
        ({ path, value }) => (odd(0.03) && path.at(-1) !== 'annotations') || (typeof value === type && value !== ''),
      );
    const type = chance(0.1) ? 'number' : 'string';
    const from = this.member();
    const place = maybe(0.6, () => pick(scalarsOf(from, type)));
    const source = {
      kind: from.data.kind,
      name: broken() ? 'other' : from.names.at(-1),
      fieldPath: place && this.make.fieldPath(from.data, place.path, false),
      options: maybe(0.15, () => ({ delimiter: '"."', index: broken(0.3) ? 7 : 0 })),
    };
    const target = () => {
      const to = this.member();
      const select = this.target(to);
      const reject = maybe(0.15, () => [pick([{ name: pick(NAMES) }, { labelSelector: 'tier' }])]);
      if (to.data.data?.config && chance(0.6)) return { select, fieldPaths: [`data.config.${pick(['a', 'b.url'])}`] };
      const field = maybe(0.75, () => pick(scalarsOf(to, place ? type : 'string')));
      if (!field) {
        const path = pick([
          'metadata.annotations.copy',
          'metadata.labels.[a.b/c]',
          'spare.list.[name=x].value',
          'spare.list.0',
        ]);
        return { select, reject, fieldPaths: [quoted(path)], options: { create: !broken() } };
      }
      const options = maybe(0.3, () => ({
        delimiter: pick(['":"', '/']),
        index: pick([0, 1, -1, 9]),
        create: chance(0.3),
      }));
      return { select, reject, fieldPaths: [this.make.fieldPath(to.data, field.path, true)], options };
    };
    return { ...(chance(0.1) ? { sourceValue: this.text() } : { source }), targets: times(2, target) };
  }

  variable(name) {
    const { data, names } = this.member();
    const place = this.dice.pick(
      placesIn(data).filter(({ path, value }) => typeof value !== 'object' && !/[.]/.test(path.join())),
    );
    const fieldPath = place?.path.join('.').replace(/\.(\d+)/g, '[$1]');
    this.tree.vars.add(name);
    const objref = { apiVersion: data.apiVersion, kind: data.kind, name: this.dice.pick(names) };
    return { name, objref, fieldref: fieldPath && this.dice.chance(0.5) ? { fieldPath } : undefined };
  }

  configuration() {
    const inCage = (path, create) => [{ kind: 'Cage', path, create }];
    const tables = {
      nameReference: [
        {
          kind: 'Secret',
          version: 'v1',
          fieldSpecs: inCage(this.dice.pick(['spec/secretRef/name', 'spec/secretRef'])),
        },
      ],
      commonLabels: inCage('spec/template/metadata/labels', true),
      templateLabels: inCage('spec/labels', true),
      commonAnnotations: inCage('spec/notes', true),
      namespace: inCage('spec/secretRef/namespace', true),
      namePrefix: inCage('spec/parts/name'),
      images: inCage('spec/image'),
      replicas: inCage('spec/size', true),
      varReference: [{ kind: 'Pod', path: 'spec/ephemeralContainers/args' }],
    };
    return Object.fromEntries(this.dice.some(Object.entries(tables), 5));
  }

  transformer() {
    const { pick, maybe, chance } = this.dice;
    const at = (path, create = true) => [{ path, create }];
    const member = this.member();
    const makers = {
      LabelTransformer: () => ({ labels: this.texts(), fieldSpecs: at('metadata/labels', chance(0.7)) }),
      AnnotationsTransformer: () => ({ annotations: this.texts(), fieldSpecs: at('metadata/annotations') }),
      PrefixSuffixTransformer: () => ({
        prefix: 't-',
        suffix: maybe(0.5, () => '-t'),
        fieldSpecs: at('metadata/name', false),
      }),
      NamespaceTransformer: () => ({
        metadata: { name: `n${this.dice.serial()}`, namespace: pick(NAMESPACES) },
        unsetOnly: chance(0.5),
        setRoleBindingSubjects: pick([undefined, 'allServiceAccounts', 'none']),
        fieldSpecs: maybe(0.5, () => at('metadata/namespace')),
      }),
      ImageTagTransformer: () => ({ imageTag: this.image() }),
      ReplicaCountTransformer: () => ({
        replica: { name: member.names[0], count: 4 },
        fieldSpecs: [{ kind: member.data.kind, ...at('spec/replicas')[0] }],
      }),
      ReplacementTransformer: () => ({ replacements: [this.replacement()] }),
      ValueAddTransformer: () => ({
        value: 'added',
        targets: [{ selector: this.target(member), fieldPath: pick(['added/path', 'metadata/namespace']) }],
      }),
      PatchTransformer: () => this.patch(member),
      PatchStrategicMergeTransformer: () => ({ paths: [this.file('patch', this.mergePatch(member, false))] }),
      PatchJson6902Transformer: () => ({ target: this.target(member), jsonOp: this.jsonPatch(member) }),
    };
    const kind = pick(Object.keys(makers));
    return this.plugin(kind, makers[kind]());
  }

  plugin(kind, fields) {
    const text = spell({ apiVersion: 'builtin', kind, metadata: { name: `plugin${this.dice.serial()}` }, ...fields });
    return this.dice.chance(0.3) ? text : this.file('plugin', text);
  }

  addGenerators() {
    const { chance, times, odd } = this.dice;
    if (chance(0.4)) times(2, () => this.add('configMapGenerator', this.generator('ConfigMap')));
    if (chance(0.25)) this.add('secretGenerator', this.generator('Secret'));
    if (chance(0.1)) this.settings.generatorOptions = this.generatorOptions();
    if (odd(0.05)) {
      const { name, namespace, ...fields } = this.generator('ConfigMap');
      this.add('generators', this.plugin('ConfigMapGenerator', { metadata: { name, namespace }, ...fields }));
    }
    if (chance(0.15)) this.add('configurations', this.file('configuration', spell(this.configuration())));
    if (odd(0.05)) this.add('crds', this.file('crds', JSON.stringify(CRD_SCHEMAS), 'json'));
    if (odd(0.02)) this.settings.openapi = { path: this.file('schema', JSON.stringify(OPEN_API), 'json') };
  }

  /** In kustomize's order, so that each entry sees the names that the earlier ones leave. */
  addTransformers({ prefix, namespace } = {}) {
    const { chance, times, pick, maybe, odd, broken } = this.dice;
    const { settings, members } = this;
    const entries = (key, odds, most, make) =>
      maybe(odds, () => times(most, () => members.length > 0 && this.add(key, make(this.member()))));
    entries(
      'patchesStrategicMerge',
      0.12,
      2,
      (member) => Object.values(this.inlineOrFile(this.mergePatch(member, false)))[0],
    );
    entries('patches', 0.55, 3, (member) => this.patch(member));
    settings.namespace = namespace ?? maybe(0.3, () => pick(NAMESPACES));
    settings.namePrefix = prefix ?? maybe(0.25, () => pick(['a-', 'b-']));
    settings.nameSuffix = maybe(0.15, () => pick(['-x', '-y']));
    for (const { data, names, namespaces } of members) {
      if (settings.namespace) namespaces.push(settings.namespace);
      if (data.kind === 'Namespace' && settings.namespace) names.push(settings.namespace);
      if (/^(Namespace|APIService|CustomResourceDefinition)$/.test(data.kind)) continue;
      if (settings.namePrefix) names.push(settings.namePrefix + names.at(-1));
      if (settings.nameSuffix) names.push(names.at(-1) + settings.nameSuffix);
    }
    entries('labels', 0.25, 2, () => ({
      pairs: this.texts(),
      includeSelectors: maybe(0.3, () => true),
      // kustomize 5.8.1 and 5.8.2 differ in whether this reaches a StatefulSet's claims.
      includeTemplates: maybe(this.tree.hasClaims ? 0 : 0.4, () => true),
      fields: odd(0.15) ? [{ kind: 'Cage', path: 'spec/labels', create: true }] : undefined,
    }));
    settings.commonLabels = maybe(0.12, () => this.texts());
    settings.commonAnnotations = maybe(0.2, () => this.texts());
    entries('patchesJson6902', 0.1, 1, (member) => ({
      target: this.target(member),
      ...this.inlineOrFile(this.jsonPatch(member)),
    }));
    const workload = this.member(/^(Deployment|StatefulSet|ReplicaSet)$/);
    if (workload)
      entries('replicas', 0.25, 1, () => ({ name: broken() ? 'other' : pick(workload.names), count: pick([0, 3]) }));
    entries('images', 0.35, 3, () => this.image());
    entries('replacements', 0.25, 2, () =>
      chance(0.7)
        ? this.replacement()
        : { path: this.file('copy', spell(pick([(one) => one, (one) => [one]])(this.replacement()))) },
    );
    entries('transformers', 0.15, 2, () => this.transformer());
    for (const name of ['HOST', 'PORT'])
      if (!this.tree.vars.has(name) || broken()) entries('vars', 0.08, 1, () => this.variable(name));
    if (odd(0.1))
      settings.sortOptions = pick([
        { order: 'fifo' },
        { order: 'legacy', legacySortOptions: { orderFirst: ['Service', 'Cage'], orderLast: ['Secret'] } },
      ]);
    if (broken())
      Object.assign(
        settings,
        pick([
          { resorces: [] },
          { namePrefix: ['a'] },
          { kind: 'Other' },
          { sortOptions: { order: 'any' } },
          { labels: [{ [KEYS[0]]: 'x' }] },
        ]),
      );
  }

  write() {
    const name = this.dice.odd(0.1) ? this.dice.pick(['kustomization.yml', 'Kustomization']) : 'kustomization.yaml';
    this.tree.files[`${this.folder}/${name}`] = spell({ resources: [], ...this.settings });
    return this;
  }
}

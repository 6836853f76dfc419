/** A copy of a resource with a build's settings applied. It serves only to judge findings, and is never shown. */
import { Editor } from '../edit/editor.js';
import { resourcesBuiltBy } from '../repository/builds.js';
import type { Kustomization } from '../repository/kustomization.js';
import type { Repository } from '../repository/repository.js';
import { isTarget, subjectOf, type Subject } from '../repository/targets.js';
import { TRANSFORMING_FIELDS, transformationsBy, type Transformation } from '../repository/transformations.js';
import type { Catalog } from '../schema/catalog.js';
import { resourceAt, type Resource } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { isDataMap, toData, type Data } from '../yaml/data.js';
import { itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { Source } from '../yaml/source.js';
import { changedAt, stepsOfFieldPath, stepsOfFieldSpec } from './field-paths.js';

/** Stands for a value that comes from elsewhere. No rule finds fault with a placeholder. */
const UNKNOWN = '${REPLACED}';

/** A pattern of kinds, and a place in them that is made if it is missing. */
type Place = [kinds: RegExp, path: string];

const NAMESPACE_PLACES: Place[] = [
  [/^/, 'metadata/namespace'],
  [/^Namespace$/, 'metadata/name'],
  [/^APIService$/, 'spec/service/namespace'],
];
/** A `service` that gains the namespace, if it is there. */
const SERVICE_PLACES = ['webhooks[]/clientConfig/service', 'spec/conversion/webhook/clientConfig/service'];
const TEMPLATE_PLACES: Place[] = [
  [/^(Deployment|ReplicaSet|DaemonSet|StatefulSet|ReplicationController|Job)$/, 'spec/template/metadata/labels'],
  [/^CronJob$/, 'spec/jobTemplate/spec/template/metadata/labels'],
];
const LABEL_PLACES: Record<'metadata' | 'templates' | 'selectors', Place[]> = {
  metadata: [],
  templates: TEMPLATE_PLACES,
  selectors: [
    ...TEMPLATE_PLACES,
    [/^(Deployment|ReplicaSet|DaemonSet|StatefulSet)$/, 'spec/selector/matchLabels'],
    [/^(Service|ReplicationController)$/, 'spec/selector'],
  ],
};

const asJson = (data: Data): string =>
  JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? Number(value) : value), 1);

const merging =
  (added: Data) =>
  (old: Data | undefined): Data =>
    isDataMap(added) && (isDataMap(old) || old === undefined || old === null) ? { ...old, ...added } : (old ?? null);

function resourceOf(text: string): Resource {
  const document = new Source(text, { template: false }).read(0);
  return resourceAt(document, document.holder);
}

export class BuiltCopy {
  readonly subject: Subject;

  private constructor(
    readonly text: string,
    private readonly repository: Repository,
    private readonly catalog: Catalog,
    /** The field specs for `namespace` that the `configurations` so far have added. */
    private readonly namespaceSpecs: Value[] = [],
    earlier?: Subject,
  ) {
    this.subject = earlier?.resource.document.source.text === text ? earlier : subjectOf(resourceOf(text), earlier);
  }

  static of({ entry, apiVersion, kind }: Resource, repository: Repository, catalog: Catalog): BuiltCopy {
    return new BuiltCopy(
      asJson(merging({ apiVersion: apiVersion ?? null, kind: kind ?? null })(toData(entry.value))),
      repository,
      catalog,
    );
  }

  get resource(): Resource {
    return this.subject.resource;
  }

  /** Undefined if a patch deletes the resource. */
  through(by: Kustomization): BuiltCopy | undefined {
    let copy: BuiltCopy | undefined = this.configuredBy(by);
    for (const field of TRANSFORMING_FIELDS) {
      for (const transformation of transformationsBy(this.repository, by, copy.subject, [field])) {
        copy = copy.transformed(transformation);
        if (!copy) return undefined;
      }
    }
    return copy.withSubjectsOf(by);
  }

  private withText(text: string, namespaceSpecs: Value[] = this.namespaceSpecs): BuiltCopy {
    return new BuiltCopy(text, this.repository, this.catalog, namespaceSpecs, this.subject);
  }

  private configuredBy({ references }: Kustomization): BuiltCopy {
    const specs = references
      .filter(({ field }) => field === 'configurations.*')
      .flatMap(({ path }) => this.repository.documentsOf(path))
      .flatMap(({ root }) => itemsAt(root, 'namespace'));
    return this.withText(this.text, [...this.namespaceSpecs, ...specs]);
  }

  private changed(places: { steps: string[]; creates: boolean }[], change: (old: Data | undefined) => Data): BuiltCopy {
    let data = toData(this.resource.entry.value);
    for (const { steps, creates } of places) data = changedAt(data, steps, creates, change) ?? data;
    return this.withText(asJson(data));
  }

  private placesOf(places: Place[], fieldSpecs: Value[] = []): { steps: string[]; creates: boolean }[] {
    const own = places.filter(([kinds]) => kinds.test(this.resource.kind ?? ''));
    const specs = fieldSpecs.filter((spec) => isTarget(spec, this.subject) && textAt(spec, 'path'));
    return [
      ...own.map(([, path]) => ({ steps: stepsOfFieldSpec(path), creates: true })),
      ...specs.map((spec) => ({
        steps: stepsOfFieldSpec(textAt(spec, 'path') ?? ''),
        creates: textAt(spec, 'create') === 'true',
      })),
    ];
  }

  private transformed(effect: Transformation): BuiltCopy | undefined {
    switch (effect.type) {
      case 'patch':
        return textAt(effect.patch, '$patch') === 'delete' ? undefined : this.patched(effect.patch);
      case 'namespace': {
        const { namespace } = effect;
        const services = SERVICE_PLACES.map((path) => ({ steps: stepsOfFieldSpec(path), creates: false }));
        const moved = this.changed(this.placesOf(NAMESPACE_PLACES, this.namespaceSpecs), () => namespace);
        return moved.changed(services, merging({ namespace }));
      }
      case 'name': {
        if (/^(Namespace|CustomResourceDefinition|APIService)$/.test(this.resource.kind ?? '')) return this;
        const name = { steps: ['metadata', 'name'], creates: false };
        return this.changed([name], (old) =>
          typeof old === 'string' ? effect.prefix + old + effect.suffix : (old ?? null),
        );
      }
      case 'labels': {
        const places = this.placesOf([[/^/, 'metadata/labels'], ...LABEL_PLACES[effect.reach]], effect.fieldSpecs);
        return this.changed(places, merging(toData(effect.labels)));
      }
      case 'replicas':
        return this.changed(this.placesOf([[/^/, 'spec/replicas']]), () => toData(effect.count));
      case 'replacement': {
        const places = effect.fieldPaths.map((path) => ({ steps: stepsOfFieldPath(path), creates: effect.creates }));
        return this.changed(places, () => UNKNOWN);
      }
      default:
        return this;
    }
  }

  /** A patch that does not fit mends nothing. */
  private patched(written: Value): BuiltCopy {
    const patch = toData(written);
    if (isDataMap(patch)) {
      // These only say whose patch it is.
      delete patch.apiVersion;
      delete patch.kind;
      if (isDataMap(patch.metadata)) {
        delete patch.metadata.name;
        delete patch.metadata.namespace;
      }
    }
    try {
      const type = isDataMap(patch) ? 'strategic' : 'json';
      const editor = new Editor([{ op: 'patch', patch, type }], { schema: false }, this.catalog);
      return this.withText(editor.edit(this.text, { format: 'json', template: false }).text);
    } catch (error) {
      if (error instanceof KyeditError) return this;
      throw error;
    }
  }

  /** Once a binding is moved, kustomize gives a namespace to the subject `default` and to the accounts that it builds. */
  private withSubjectsOf(by: Kustomization): BuiltCopy {
    const { kind, namespace, entry } = this.resource;
    if (!kind?.endsWith('RoleBinding') || namespace === undefined) return this;
    if (itemsAt(entry.value, 'subjects').every((subject) => textAt(subject, 'namespace'))) return this;
    const isMoved =
      this.subject.namespaces.length > 1 ||
      ['namespace', 'targetNamespace'].some((field) => valueAt(by.settings, field));
    if (!isMoved) return this;
    const accounts = ['default', ...resourcesBuiltBy(this.repository, by, 'ServiceAccount').map(({ name }) => name)];
    // What a remote base holds is not known.
    const listed = ['resources', 'bases'].flatMap((field) => itemsAt(by.settings, field));
    const hasRemote = listed.some((item) => !by.references.some(({ node }) => node === item));
    const isBuilt = (subject: Data | undefined): boolean =>
      isDataMap(subject) && subject.kind === 'ServiceAccount' && (hasRemote || accounts.includes(String(subject.name)));
    return this.changed([{ steps: ['subjects', '*'], creates: false }], (subject) =>
      isBuilt(subject) ? merging({ namespace })(subject) : (subject ?? null),
    );
  }
}

/** Lists the references that a resource makes. */
import { effectiveEntries, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, isCollection, type Scalar, type Value } from '../../yaml/nodes.js';
import { groupOf, type Resource } from '../resource.js';
import { builtInPodSpecKeys } from '../workloads.js';
import { fieldTreeOf, podSpecTree, type FieldTree } from './field-tree.js';
import { groupNamed, isClusterWide, isSameType, parseType, typeOfResource, type ObjectType } from './kinds.js';
import { MAKERS, type ReferenceField } from './table.js';

export { isClusterWide, isSameType, typeOfResource, type ObjectType };

/** The keys and indexes that lead to a value. */
export type Route = readonly (string | number)[];

/** Where a name is written. */
export interface Spelling {
  node: Scalar;
  route: Route;
  /** Where the name starts in the scalar's text. */
  offset: number;
}

export interface ObjectReference extends ObjectType, Spelling {
  name: string;
  /** The one that it states, or else that of its resource. A cluster-wide kind has none. */
  namespace: string | undefined;
  /** Where it states a namespace, if it does. */
  statedNamespace?: Spelling;
  /** It may be missing: it says `optional`, or it is one of a role's `resourceNames`. */
  isOptional: boolean;
  /** The object is made from this field, as a Certificate's Secret is. */
  isMade?: boolean;
  /** For a role's `resourceNames`: the kinds that the rule gives the same name to. */
  sharedWith?: string[];
}

type Holder = Pick<Resource, 'apiVersion' | 'kind' | 'namespace'>;

function typeNamed({ to, isTyped }: ReferenceField, parent: Value | undefined): ObjectType | undefined {
  const usual = to === undefined ? undefined : parseType(to);
  if (!isTyped) return usual;
  const kind = textAt(parent, 'kind') || usual?.kind;
  // These subjects are no objects.
  if (kind === undefined || kind === 'User' || kind === 'Group') return undefined;
  // A roleRef may leave its group empty, which elsewhere means the core one.
  if (/^(Cluster)?Role$/.test(kind) && !textAt(parent, 'apiGroup')) return { kind, group: undefined };
  const apiVersion = textAt(parent, 'apiVersion');
  const group = textAt(parent, 'group') ?? textAt(parent, 'apiGroup') ?? (apiVersion && groupOf(apiVersion));
  return { kind, group: group === undefined ? (kind === usual?.kind ? usual.group : undefined) : groupNamed(group) };
}

class Finder {
  readonly found: ObjectReference[] = [];

  constructor(private readonly holder: Holder) {}

  walk(tree: FieldTree, value: Value, route: Route, parent?: Value): void {
    if (value.kind === 'scalar') {
      for (const field of tree.fields) this.add(field, value, route, parent);
    } else if (value.kind === 'seq') {
      const inner = tree.below.get('*');
      if (inner) itemsAt(value).forEach((item, index) => this.walk(inner, item, [...route, index]));
    } else {
      for (const [key, inner] of tree.below) {
        const child = valueAt(value, key);
        if (child) this.walk(inner, child, [...route, key], value);
      }
    }
  }

  /** `value` stands at `route`, of which the first `depth` steps lead to the root of `tree`. */
  walkFrom(tree: FieldTree | undefined, value: Value, route: Route, depth: number, parent?: Value): void {
    for (const step of route.slice(depth)) tree = tree?.below.get(typeof step === 'number' ? '*' : step);
    if (tree) this.walk(tree, value, route, parent);
  }

  /** A custom kind may have any number of pod templates, in lists too. */
  searchPodSpecs(value: Value | undefined, route: Route): void {
    if (!isCollection(value) || route.length > 12) return;
    const isSpec = route.length > 1 && /^(spec|podSpec)$/.test(String(route.at(-1)));
    if (isSpec && valueAt(value, 'containers')?.kind === 'seq') return this.walk(podSpecTree(), value, route);
    effectiveEntries(value).forEach((entry, index) => {
      if (entry.value.kind !== 'scalar') this.searchPodSpecs(deref(entry.value), [...route, keyText(entry) ?? index]);
    });
  }

  addResourceNames(rule: Value, route: Route): void {
    const resources = itemsAt(rule, 'resources').flatMap((item) => textAt(item)?.split('/')[0] ?? []);
    const kinds = [
      ...new Set(resources.flatMap((one) => (one === '*' ? [...RULE_KINDS.values()] : (RULE_KINDS.get(one) ?? [])))),
    ];
    itemsAt(rule, 'resourceNames').forEach((node, index) => {
      for (const kind of kinds) {
        if (node.kind !== 'scalar') continue;
        const namespace = isClusterWide(kind) ? undefined : this.holder.namespace;
        const spelling = { node, route: [...route, 'resourceNames', index], offset: 0 };
        const sharedWith = kinds.filter((other) => other !== kind);
        this.found.push({
          kind,
          group: undefined,
          name: node.text,
          namespace,
          ...spelling,
          isOptional: true,
          sharedWith,
        });
      }
    });
  }

  private add(field: ReferenceField, node: Scalar, route: Route, parent: Value | undefined): void {
    const type = typeNamed(field, parent);
    const text = textAt(node);
    const parts = text === undefined ? undefined : field.form?.exec(text);
    const name = field.form ? parts?.groups?.name : text;
    if (!type || !name) return;
    const spellingOf = (group: string): Spelling => ({
      node,
      route,
      offset: parts?.indices?.groups?.[group]?.[0] ?? 0,
    });
    const key =
      field.namespaceKey ?? (route.at(-1) === 'name' && route.at(-2) !== 'metadata' ? 'namespace' : undefined);
    const beside = key === undefined || field.form ? undefined : valueAt(parent, key);
    const stated = parts?.groups?.namespace ?? (textAt(beside) || undefined);
    const besideSpelling =
      beside?.kind === 'scalar' && key !== undefined
        ? { node: beside, route: [...route.slice(0, -1), key], offset: 0 }
        : undefined;
    this.found.push({
      ...type,
      name,
      namespace: isClusterWide(type.kind) ? undefined : (stated ?? this.holder.namespace),
      ...spellingOf('name'),
      statedNamespace: stated === undefined ? undefined : (besideSpelling ?? spellingOf('namespace')),
      isOptional: textAt(parent, 'optional') === 'true',
      isMade: field.isMade,
    });
  }
}

const pluralOf = (kind: string): string => kind.toLowerCase().replace(/s$/, 'se').replace(/y$/, 'ie') + 's';

/** The kinds whose `resourceNames` count as references, by their name in a rule. */
const RULE_KINDS = new Map(
  (
    'ConfigMap Secret Service ServiceAccount Pod PersistentVolume PersistentVolumeClaim Namespace Deployment ' +
    'StatefulSet DaemonSet ReplicaSet Job CronJob Ingress IngressClass Role ClusterRole RoleBinding ClusterRoleBinding ' +
    'StorageClass PriorityClass PodSecurityPolicy Lease APIService CustomResourceDefinition ' +
    'ValidatingWebhookConfiguration MutatingWebhookConfiguration'
  )
    .split(' ')
    .map((kind) => [pluralOf(kind), kind]),
);

const isRole = ({ kind, group }: ObjectType): boolean =>
  (kind === 'Role' || kind === 'ClusterRole') && (group ?? 'rbac.').startsWith('rbac.');

/** Their pod specs, if they have any, are another tool's to make sense of. */
const OPAQUE_KINDS = new Set(['HelmRelease', 'CustomResourceDefinition', 'Kustomization', 'Application']);

/** The references in a value that stands at `route` in a resource, as that of a JSON patch does. `parent` is the map there. */
export function referencesAt(holder: Holder, value: Value, route: Route, parent?: Value): ObjectReference[] {
  const type = typeOfResource(holder);
  const finder = new Finder(holder);
  finder.walkFrom(fieldTreeOf(type), value, route, 0, parent);
  const podKeys = type.group ? undefined : builtInPodSpecKeys(type.kind);
  if (podKeys?.every((key, at) => key === (route[at] ?? key))) {
    const inner = valueAt(value, ...podKeys.slice(route.length));
    if (inner) finder.walkFrom(podSpecTree(), inner, [...podKeys, ...route.slice(podKeys.length)], podKeys.length);
  } else if (type.group && !OPAQUE_KINDS.has(type.kind)) {
    if (route.length === 0) finder.searchPodSpecs(valueAt(value, 'spec'), ['spec']);
    else finder.searchPodSpecs(value, route);
  }
  if (isRole(type) && route.length === 2 && route[0] === 'rules') finder.addResourceNames(value, route);
  else if (isRole(type) && route.length < 2 && (route[0] ?? 'rules') === 'rules') {
    const rules = route.length === 0 ? itemsAt(value, 'rules') : itemsAt(value);
    rules.forEach((rule, index) => finder.addResourceNames(rule, ['rules', index]));
  }
  return finder.found;
}

/** Namespaces are as the file has them: what a build adds is not known here. */
export function referencesOf(resource: Resource): ObjectReference[] {
  return resource.kind === undefined ? [] : referencesAt(resource, deref(resource.entry.value), []);
}

/** The type of the object that a resource makes under its own name, as an ExternalSecret does a Secret. */
export function typeMadeBy(resource: Resource): ObjectType | undefined {
  const maker = MAKERS[`${resource.kind}.${groupOf(resource.apiVersion)}`];
  const isNamedApart = maker && textAt(resource.entry.value, ...maker.unless.split('.'));
  return maker && !isNamedApart ? parseType(maker.makes) : undefined;
}

/** By what is written. A namespace that either side leaves out fits any. */
export function mayReferTo(reference: ObjectReference, resource: Resource): boolean {
  const { name, namespace } = reference;
  return (
    name === resource.name &&
    isSameType(reference, typeOfResource(resource)) &&
    (namespace === undefined || resource.namespace === undefined || namespace === resource.namespace)
  );
}

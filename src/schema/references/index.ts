/** Lists the references that a resource makes. */
import { entriesToRead, findEntry, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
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
  /** The namespace that the reference states, or else the namespace of its resource. A cluster-wide kind has none. */
  namespace: string | undefined;
  /** Where it states a namespace, if it does. */
  statedNamespace?: Spelling;
  /** The object may be missing: the reference says `optional`, or is among a role's `resourceNames`. */
  isOptional: boolean;
  /** Only its shape suggests a reference. `mv` and `rm` warn of it, and nothing follows or checks it. */
  isUnsure?: boolean;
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

const offsetOf = (parts: RegExpExecArray | null | undefined, group: string): number =>
  parts?.indices?.groups?.[group]?.[0] ?? 0;

class Finder {
  readonly found: ObjectReference[] = [];

  constructor(private readonly holder: Holder) {}

  /** `route` grows and shrinks as the walk goes, so what is found takes a copy. */
  private walk(tree: FieldTree, value: Value, route: Route[number][], parent?: Value): void {
    if (value.kind === 'scalar') {
      for (const field of tree.fields) this.add(field, value, route.slice(), parent);
    } else if (value.kind === 'seq') {
      const inner = tree.below.get('*');
      for (let index = 0; inner && index < value.entries.length; index++) {
        route.push(index);
        this.walk(inner, deref(value.entries[index]!.value), route);
        route.pop();
      }
    } else {
      for (let at = 0; at < tree.branches.length; at++) {
        const { key, tree: inner } = tree.branches[at]!;
        const entry = findEntry(value, key);
        if (!entry) continue;
        route.push(key);
        this.walk(inner, deref(entry.value), route, value);
        route.pop();
      }
    }
  }

  /** `value` stands at `route`, of which the first `depth` steps lead to the root of `tree`. */
  walkFrom(tree: FieldTree | undefined, value: Value, route: Route, depth: number, parent?: Value): void {
    for (const step of route.slice(depth)) tree = tree?.below.get(typeof step === 'number' ? '*' : step);
    if (tree) this.walk(tree, value, route.slice(), parent);
  }

  /** A custom kind may have any number of pod templates, in lists too. `route` is used as in `walk`. */
  searchPodSpecs(value: Value | undefined, route: Route[number][]): void {
    if (!isCollection(value) || route.length > 12) return;
    const last = route[route.length - 1];
    const isSpec = route.length > 1 && (last === 'spec' || last === 'podSpec');
    if (isSpec && valueAt(value, 'containers')?.kind === 'seq') return this.walk(podSpecTree(), value, route);
    const entries = entriesToRead(value);
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index]!;
      if (entry.value.kind === 'scalar') continue;
      route.push(keyText(entry) ?? index);
      this.searchPodSpecs(deref(entry.value), route);
      route.pop();
    }
  }

  addResourceNames(rule: Value, route: Route): void {
    const names = itemsAt(rule, 'resourceNames');
    if (names.length === 0) return;
    const resources = itemsAt(rule, 'resources').flatMap((item) => textAt(item)?.split('/')[0] ?? []);
    const kinds = [
      ...new Set(resources.flatMap((one) => (one === '*' ? [...RULE_KINDS.values()] : (RULE_KINDS.get(one) ?? [])))),
    ];
    names.forEach((node, index) => {
      for (const kind of kinds) {
        if (node.kind !== 'scalar') continue;
        const namespace = isClusterWide({ kind, group: undefined }) ? undefined : this.holder.namespace;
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
    const key =
      field.namespaceKey ?? (route.at(-1) === 'name' && route.at(-2) !== 'metadata' ? 'namespace' : undefined);
    const beside = key === undefined || field.form ? undefined : valueAt(parent, key);
    const stated = parts?.groups?.namespace ?? (textAt(beside) || undefined);
    const spellingOfNamespace = (): Spelling =>
      beside?.kind === 'scalar' && key !== undefined
        ? { node: beside, route: [...route.slice(0, -1), key], offset: 0 }
        : { node, route, offset: offsetOf(parts, 'namespace') };
    this.found.push({
      kind: type.kind,
      group: type.group,
      name,
      namespace: isClusterWide(type) ? undefined : (stated ?? this.holder.namespace),
      node,
      route,
      offset: offsetOf(parts, 'name'),
      statedNamespace: stated === undefined ? undefined : spellingOfNamespace(),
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

/** Any pod specs in these kinds are for another tool to interpret. */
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
    else finder.searchPodSpecs(value, route.slice());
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

const MAKER_KINDS = new Set<string | undefined>(Object.keys(MAKERS).map((type) => parseType(type).kind));

/** The type of the object that a resource makes under its own name, as an ExternalSecret does a Secret. */
export function typeMadeBy(resource: Resource): ObjectType | undefined {
  if (!MAKER_KINDS.has(resource.kind)) return undefined;
  const maker = MAKERS[`${resource.kind}.${groupOf(resource.apiVersion)}`];
  const isNamedApart = maker && textAt(resource.entry.value, ...maker.unless.split('.'));
  return maker && !isNamedApart ? parseType(maker.makes) : undefined;
}

/** Judges by the text alone. A namespace that either side leaves out matches any namespace. */
export function mayReferTo(reference: ObjectReference, resource: Holder & Pick<Resource, 'name'>): boolean {
  const { name, namespace } = reference;
  return (
    name === resource.name &&
    isSameType(reference, typeOfResource(resource)) &&
    (namespace === undefined || resource.namespace === undefined || namespace === resource.namespace)
  );
}

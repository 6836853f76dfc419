/** Lists the references that a resource makes. */
import { entriesToRead, findEntry, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, isCollection, type Scalar, type Value } from '../../yaml/nodes.js';
import { groupOf, type Resource } from '../resource.js';
import { builtInPodSpecKeys } from '../workloads.js';
import { annotationsTree, fieldTreeOf, podSpecTree, type FieldTree } from './field-tree.js';
import { groupNamed, isClusterWide, isSameType, parseType, typeOfResource, type ObjectType } from './kinds.js';
import { rulesByShape } from './shapes.js';
import { QUALIFIED, type ReferenceRule } from './table.js';

export { typeMadeBy } from './makers.js';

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

function typeNamed({ to, isTyped }: ReferenceRule, parent: Value | undefined): ObjectType | undefined {
  const usual = to === undefined ? undefined : parseType(to);
  if (!isTyped) return usual;
  const kind = textAt(parent, 'kind') || usual?.kind;
  if (kind === undefined) return undefined;
  // These subjects are objects only in OpenShift.
  const isSubject = /^(User|Group)$/.test(kind) && (textAt(parent, 'apiGroup') || 'rbac.').startsWith('rbac.');
  if (isSubject) return { kind, group: 'user.openshift.io' };
  // A roleRef may leave its group empty, which elsewhere means the core one.
  if (/^(Cluster)?Role$/.test(kind) && !textAt(parent, 'apiGroup')) return { kind, group: undefined };
  const apiVersion = textAt(parent, 'apiVersion');
  const group = textAt(parent, 'group') ?? textAt(parent, 'apiGroup') ?? (apiVersion && groupOf(apiVersion));
  // Other groups have kinds of these names too, but a reference to those says so.
  if (group === undefined && /^(Service|ServiceAccount|Secret|ConfigMap)$/.test(kind)) return { kind, group: '' };
  return { kind, group: group === undefined ? (kind === usual?.kind ? usual.group : undefined) : groupNamed(group) };
}

const offsetOf = (parts: RegExpExecArray | null | undefined, group: string): number =>
  parts?.indices?.groups?.[group]?.[0] ?? 0;

/** `${DISK:=slow}` names `slow` unless Flux is given the variable. */
const VARIABLE_DEFAULT = /^\$\{\w+:?[=-](?<name>[\w.:-]+)\}$/d;

const VALUES_KEY = /^values(Inline|Object)?$/;
/** Nothing below these keys refers to an object by its shape. */
const SHAPELESS_KEYS = /^(status|sops|managedFields|encryptedData|labels|openAPIV3Schema)$/;

/** What a walk by shape knows of the maps that it is in. */
interface Enclosure {
  parent: Value | undefined;
  group: string | undefined;
  /** The namespace of an embedded resource, or of what a chart installs. */
  home?: Spelling;
}

function spellingAt(value: Value | undefined, route: Route, ...keys: string[]): Spelling | undefined {
  const node = valueAt(value, ...keys);
  return node?.kind === 'scalar' && textAt(node) ? { node, route: [...route, ...keys], offset: 0 } : undefined;
}

class Finder {
  readonly found: ObjectReference[] = [];
  /** The scalars that the table explains, by their routes. */
  private explained: Set<string> | undefined;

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

  /** Call it after the table's walks. `route` is used as in `walk`. */
  searchShapes(value: Value, route: Route[number][], around: Enclosure): void {
    const last = route.at(-1);
    if (value.kind === 'scalar') return this.addByShape(value, route, around);
    if (typeof last === 'string' && SHAPELESS_KEYS.test(last)) return;
    if (last === 'annotations' && route.length > 2) this.walk(annotationsTree(), value, route);
    if (last === 'annotations' || route.length > 24) return;
    const inner = value.kind === 'map' ? this.enclosureIn(value, route, around) : around;
    for (const [index, entry] of entriesToRead(value).entries()) {
      route.push(keyText(entry) ?? index);
      this.searchShapes(deref(entry.value), route, inner);
      route.pop();
    }
  }

  private enclosureIn(map: Value, route: Route, { group, home, parent }: Enclosure): Enclosure {
    const last = route.at(-1);
    if (typeof last === 'string' && VALUES_KEY.test(last) && group !== undefined) {
      return { parent: map, group: undefined, home: spellingAt(parent, route.slice(0, -1), 'targetNamespace') ?? home };
    }
    if (route.length === 0) return { parent: map, group };
    const embedded = valueAt(map, 'kind') && spellingAt(map, route, 'metadata', 'namespace');
    const destination = last === 'spec' ? spellingAt(map, route, 'destination', 'namespace') : undefined;
    return { parent: map, group, home: embedded ?? destination ?? home };
  }

  private addByShape(node: Scalar, route: Route, { parent, group, home }: Enclosure): void {
    const key = route.findLast((step) => typeof step === 'string') ?? '';
    const outerKey = route.slice(0, route.lastIndexOf(key)).findLast((step) => typeof step === 'string') ?? '';
    if (outerKey === 'metadata') {
      if (key === 'namespace' && route.length > 2) this.add({ to: 'Namespace' }, node, route.slice(), parent);
      return;
    }
    const rules = rulesByShape({ text: node.text, key, outerKey, parent, group });
    if (rules.length === 0) return;
    this.explained ??= new Set(this.found.map((reference) => reference.route.join('\n')));
    if (!this.explained.has(route.join('\n')))
      for (const rule of rules) this.add(rule, node, route.slice(), parent, home);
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

  private add(rule: ReferenceRule, node: Scalar, route: Route, parent: Value | undefined, home?: Spelling): void {
    const type = typeNamed(rule, parent);
    const text = textAt(node);
    if (!type || !text) return;
    const form = VARIABLE_DEFAULT.test(text) && (rule.form ?? QUALIFIED) === QUALIFIED ? VARIABLE_DEFAULT : rule.form;
    const parts = form?.exec(text);
    const name = form ? parts?.groups?.name : text;
    if (!name) return;
    const isBesideNamespace = route.at(-1) === 'name' && route.at(-2) !== 'metadata';
    const key = rule.namespaceKey ?? (isBesideNamespace ? 'namespace' : undefined);
    const inText = parts?.groups?.namespace;
    const statedNamespace = inText
      ? { node, route, offset: offsetOf(parts, 'namespace') }
      : ((key === undefined ? undefined : spellingAt(parent, route.slice(0, -1), key)) ?? home);
    this.found.push({
      kind: type.kind,
      group: type.group,
      name,
      namespace: isClusterWide(type) ? undefined : (inText ?? statedNamespace?.node.text ?? this.holder.namespace),
      node,
      route,
      offset: offsetOf(parts, 'name'),
      statedNamespace,
      isOptional: textAt(parent, 'optional') === 'true',
      isUnsure: rule.isUnsure,
      isMade: rule.isMade,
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

/** The table has all references of the core and RBAC kinds. A kustomization's settings are read as a build's. */
function hasShapes({ kind, group }: ObjectType): boolean {
  if (kind === 'Kustomization' || kind === 'CustomResourceDefinition' || (!group && builtInPodSpecKeys(kind)))
    return false;
  return group === undefined || kind === 'NetworkPolicy' || !/^($|rbac\.authorization\.k8s|kustomize\.)/.test(group);
}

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
  if (hasShapes(type)) {
    const isInValues = route.slice(0, -1).some((step) => VALUES_KEY.test(String(step)));
    finder.searchShapes(value, route.slice(), { parent, group: isInValues ? undefined : (type.group ?? '') });
  } else if (podKeys && route.length === 0) {
    const affinity = valueAt(value, ...podKeys, 'affinity');
    if (affinity) finder.searchShapes(affinity, [...podKeys, 'affinity'], { parent, group: '' });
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

/** Judges by the text alone. A namespace that either side leaves out matches any namespace. */
export function mayReferTo(reference: ObjectReference, resource: Holder & Pick<Resource, 'name'>): boolean {
  const { name, namespace } = reference;
  return (
    name === resource.name &&
    isSameType(reference, typeOfResource(resource)) &&
    (namespace === undefined || resource.namespace === undefined || namespace === resource.namespace)
  );
}

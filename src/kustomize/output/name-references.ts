/** Makes references follow the names that a build has changed. */
import { BuildFailure } from '../failure.js';
import { isOfType, type FieldSpec, type NameReference, type ResourceType } from '../field-specs.js';
import { changeField } from '../field-walk.js';
import { CLUSTER_SCOPE, describeBuilt, firstIdentityOf, withRoot, type BuiltResource } from '../resource.js';
import { SpecTree } from '../spec-tree.js';
import { writtenBy } from '../tree/origin.js';
import { typeOfBuilt, untaggedOver } from '../tree/scalars.js';
import {
  builtAt,
  builtItemsAt,
  builtTextAt,
  isNull,
  mapChildren,
  withMember,
  type BuiltMap,
  type BuiltValue,
} from '../tree/tree.js';
import type { Workspace } from '../workspace.js';
import { sortedByType } from './order.js';

interface ReferenceField {
  readonly target: ResourceType;
  readonly spec: FieldSpec;
}

interface ReferenceFields {
  readonly fields: readonly ReferenceField[];
  readonly tree: SpecTree;
}

const fieldsByType = new WeakMap<readonly NameReference[], Map<string, ReferenceFields>>();

function referenceFieldsOf(type: ResourceType, references: readonly NameReference[]): ReferenceFields {
  const key = `${type.group} ${type.version} ${type.kind}`;
  const known = fieldsByType.get(references)?.get(key);
  if (known) return known;
  const fields = sortedByType(references).flatMap((target) =>
    target.fieldSpecs.filter((spec) => isOfType(spec, type)).map((spec) => ({ target, spec })),
  );
  const found = { fields, tree: SpecTree.of(fields.map(({ spec }) => spec)) };
  fieldsByType.set(references, (fieldsByType.get(references) ?? new Map<string, ReferenceFields>()).set(key, found));
  return found;
}

const wasOfType = (type: ResourceType, { group, version, history }: BuiltResource): boolean =>
  history.some(({ kind }) => isOfType(type, { group, version, kind }));

function endAlike(first: readonly string[], second: readonly string[], allowsNone: boolean): boolean {
  const length = Math.min(first.length, second.length);
  if (length === 0) return allowsNone || first.length === second.length;
  return first.slice(-length).join() === second.slice(-length).join();
}

/** The resources that have been renamed or moved, by each earlier name, and by that name and their namespace. */
class RenamedResources {
  private readonly byKey = new Map<string, BuiltResource[]>();
  private readonly byFirstScope = new Map<string, Set<string>>();

  constructor(resources: readonly BuiltResource[]) {
    for (const resource of resources) {
      const { scope } = firstIdentityOf(resource);
      this.byFirstScope.set(scope, (this.byFirstScope.get(scope) ?? new Set<string>()).add(resource.scope));
      for (const name of new Set(resource.history.map(({ name }) => name))) {
        for (const key of [name, `${resource.scope}/${name}`]) {
          this.add(key, resource);
          this.add(`${key} <${resource.prefixes.at(-1) ?? ''}`, resource);
          this.add(`${key} >${resource.suffixes.at(-1) ?? ''}`, resource);
        }
      }
    }
  }

  private add(key: string, resource: BuiltResource): void {
    if (!this.byKey.get(key)?.push(resource)) this.byKey.set(key, [resource]);
  }

  /** `scopes` is undefined for all. */
  named(name: string, scopes: readonly string[] | undefined): BuiltResource[] {
    return (scopes?.map((scope) => `${scope}/${name}`) ?? [name]).flatMap((key) => this.byKey.get(key) ?? []);
  }

  /** Those of `named` whose last prefix, or else last suffix, does not rule out the referrer. */
  near(name: string, scopes: readonly string[] | undefined, { prefixes, suffixes }: BuiltResource): BuiltResource[] {
    const [mark, last] = prefixes.length > 0 ? ['<', prefixes.at(-1)] : ['>', suffixes.at(-1)];
    if (last === undefined) return this.named(name, scopes);
    return [last, ''].flatMap((affix) => this.named(`${name} ${mark}${affix}`, scopes));
  }

  /** Whether any resource that is now in one of `scopes` started in `namespace`. */
  startedIn(namespace: string, scopes: readonly string[] | undefined): boolean {
    const now = this.byFirstScope.get(namespace);
    return now !== undefined && (scopes?.some((scope) => now.has(scope)) ?? true);
  }
}

function namespacesOfAccounts(binding: BuiltMap): string[] {
  const stringIn = (value: BuiltValue): string => {
    if (value.kind === 'scalar' && typeOfBuilt(value) === 'string') return value.text;
    throw new BuildFailure("a subject's kind and namespace have to be strings", value.origin, 'wrong-type');
  };
  return builtItemsAt(binding, 'subjects').flatMap((subject) => {
    const [kind, namespace] = [builtAt(subject, 'kind'), builtAt(subject, 'namespace')];
    return kind && namespace && stringIn(kind) === 'ServiceAccount' ? stringIn(namespace) : [];
  });
}

class Referrer {
  /** The namespaces that the resource can refer to; undefined for all. */
  private readonly scopes: string[] | undefined;

  constructor(
    private readonly resource: BuiltResource,
    private readonly renamed: RenamedResources,
  ) {
    const others = resource.kind === 'RoleBinding' ? namespacesOfAccounts(resource.root) : [];
    this.scopes =
      resource.scope === CLUSTER_SCOPE ? undefined : [...new Set([resource.scope, CLUSTER_SCOPE, ...others])];
  }

  follow(value: BuiltValue, field: ReferenceField): BuiltValue {
    if (isNull(value)) return value;
    if (value.kind === 'list') return mapChildren(value, (item) => this.follow(item, field));
    if (value.kind === 'map') return this.followNameAndNamespace(value, field);
    const target = this.choose(
      value,
      field,
      () => true,
      ({ name }) => name,
    );
    return target ? copied(value, target, 'name') : value;
  }

  private followNameAndNamespace(map: BuiltMap, field: ReferenceField): BuiltMap {
    const [name, namespace] = [builtAt(map, 'name'), builtAt(map, 'namespace')];
    if (!name) throw new BuildFailure('kustomize needs a name in this reference', map.origin);
    const wanted = builtTextAt(namespace);
    const isFirst = this.renamed.startedIn(wanted, this.scopes);
    const isInNamespace = (candidate: BuiltResource): boolean =>
      !namespace || (isFirst ? firstIdentityOf(candidate) : candidate).scope === wanted;
    const target = this.choose(name, field, isInNamespace, (candidate) => `${candidate.namespace}/${candidate.name}`);
    if (!target) return map;
    const named = withMember(map, 'name', copied(name, target, 'name'));
    return target.namespace ? withMember(named, 'namespace', copied(namespace, target, 'namespace')) : named;
  }

  /** Several candidates are narrowed to those whose prefixes and suffixes end as the referrer's do. */
  private choose(
    value: BuiltValue,
    field: ReferenceField,
    isInNamespace: (candidate: BuiltResource) => boolean,
    resultOf: (candidate: BuiltResource) => string,
  ): BuiltResource | undefined {
    const { resource, renamed, scopes } = this;
    const name = builtTextAt(value);
    const isPossible = (candidate: BuiltResource): boolean =>
      isInNamespace(candidate) && this.mayReferTo(candidate, field);
    const isAlike = ({ prefixes, suffixes }: BuiltResource, allowsNone: boolean): boolean =>
      endAlike(prefixes, resource.prefixes, allowsNone) && endAlike(suffixes, resource.suffixes, allowsNone);
    let candidates = renamed.near(name, scopes, resource).filter((other) => isPossible(other) && isAlike(other, true));
    if (candidates.length === 0) {
      // A single candidate is taken whatever its prefixes are.
      const [only, second] = renamed.named(name, scopes).filter(isPossible);
      return second ? undefined : only;
    }
    if (candidates.length > 1) candidates = candidates.filter((other) => isAlike(other, false));
    if (new Set(candidates.map(resultOf)).size < 2) return candidates[0];
    const choices = candidates.slice(0, 2).map(describeBuilt).join(' or ');
    throw new BuildFailure(`kustomize cannot tell whether this name means ${choices}`, value.origin);
  }

  private mayReferTo(candidate: BuiltResource, { target, spec }: ReferenceField): boolean {
    const { root, scope } = this.resource;
    if (!wasOfType(target, candidate)) return false;
    if (spec.path.endsWith('roleRef/name') && builtAt(root, 'roleRef', 'apiGroup')) {
      const [group, kind] = ['apiGroup', 'kind'].map((key) => builtTextAt(root, 'roleRef', key)) as [string, string];
      if (!wasOfType({ group, version: '', kind }, candidate)) return false;
    }
    return (
      [candidate.scope, scope].includes(CLUSTER_SCOPE) ||
      candidate.kind === 'ServiceAccount' ||
      candidate.scope === scope
    );
  }
}

function copied(old: BuiltValue | undefined, target: BuiltResource, key: 'name' | 'namespace'): BuiltValue {
  const from = builtAt(target.root, 'metadata', key)!;
  if (old && builtTextAt(old) === target[key]) return old;
  return untaggedOver(old, target[key], writtenBy('name reference', from.origin, from));
}

export function followNames(workspace: Workspace): void {
  const { resources, tables } = workspace;
  const unfollowed = resources.resources();
  let renamed: RenamedResources | undefined;
  for (const slot of resources.all()) {
    const { resource } = slot;
    const first = { group: resource.group, version: resource.version, kind: firstIdentityOf(resource).kind };
    const { fields, tree } = referenceFieldsOf(first, tables.nameReference);
    let reaching = tree.specsReaching(resource.root);
    // kustomize reads the subjects of a binding even if it has no reference.
    if (fields.length === 0 || (reaching.size === 0 && resource.kind !== 'RoleBinding')) continue;
    workspace.attempt(() => {
      const referrer = new Referrer(resource, (renamed ??= new RenamedResources(unfollowed)));
      let { root } = resource;
      for (const field of fields) {
        if (!reaching.has(field.spec)) continue;
        const changed = changeField(root, field.spec, { change: (value) => referrer.follow(value!, field) });
        if (changed !== root) reaching = tree.specsReaching((root = changed));
      }
      resources.put(slot, withRoot(resource, root));
    });
  }
}

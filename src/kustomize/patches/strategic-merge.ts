/** A strategic merge patch as kustomize applies it, which is not quite as the API server does. */
import { BuildFailure } from '../failure.js';
import type { KindSchemas, MergeSchema } from '../merge-keys.js';
import type { Origin } from '../tree/origin.js';
import { stringOver } from '../tree/scalars.js';
import {
  builtAt,
  builtList,
  builtMap,
  builtTextAt,
  isEmpty,
  isNull,
  overriding,
  withMember,
  type BuiltList,
  type BuiltMap,
  type BuiltValue,
  type Removal,
} from '../tree/tree.js';
import { KeyedItems, identitiesIn } from './keyed-items.js';

const DIRECTIVE = '$patch';

function directiveOf(patch: BuiltValue | undefined): 'merge' | 'delete' | 'replace' {
  const directive = builtAt(patch, DIRECTIVE);
  const word = directive ? builtTextAt(directive) : 'merge';
  if (word === 'merge' || word === 'delete' || word === 'replace') return word;
  throw new BuildFailure(`${DIRECTIVE} has to be merge, delete or replace`, directive!.origin);
}

/** The line to blame for a removal: the directive, or else the null. */
const removerIn = (patch: BuiltValue): Origin => (builtAt(patch, DIRECTIVE) ?? patch).origin;

export class StrategicMerge {
  constructor(
    private readonly schemas: KindSchemas,
    /** Blamed for what goes though the patch does not name it. */
    private readonly patchOrigin: Origin,
  ) {}

  /** Undefined if the value goes. The whole of `old` is walked, and loses its empty values and its repeated items. */
  merge(old: BuiltValue | undefined, patch: BuiltValue | undefined, schema?: MergeSchema): BuiltValue | undefined {
    if (!patch && old?.kind === 'scalar') return isNull(old) && old.text === '' ? undefined : old;
    if (patch && isNull(patch)) return undefined;
    const kept = isNull(old) ? undefined : old;
    const value = patch ?? kept;
    if (!value) return undefined;
    if (kept && kept.kind !== value.kind) {
      throw new BuildFailure(`this patch has a ${value.kind} where the resource has a ${kept.kind}`, value.origin);
    }
    if (value.kind === 'scalar') {
      return old?.kind === 'scalar' ? { ...value, isQuoted: old.isQuoted, overrides: old } : value;
    }
    if (value.kind === 'map') return this.mergeMap(kept as BuiltMap | undefined, patch as BuiltMap | undefined, schema);
    if (!schema?.list) return patch ? overriding(old, patch) : old;
    return this.mergeList(kept as BuiltList | undefined, patch as BuiltList | undefined, schema.list);
  }

  /** Any map with `apiVersion` and `kind` gets the schema of that kind, inside a custom resource too. */
  private schemaOf(map: BuiltMap | undefined): MergeSchema | undefined {
    const kind = builtTextAt(map, 'kind');
    return kind ? this.schemas.schemaOf(builtTextAt(map, 'apiVersion'), kind) : undefined;
  }

  private mergeMap(old: BuiltMap | undefined, patch: BuiltMap | undefined, given?: MergeSchema): BuiltMap | undefined {
    const schema = given ?? this.schemaOf(old) ?? this.schemaOf(patch);
    const directive = directiveOf(patch);
    if (directive === 'delete') return undefined;
    const base = old && directive === 'merge' ? old : overriding(old, builtMap(patch!.origin));
    let members: Map<string, BuiltValue> | undefined;
    let { removals } = base;
    const mergeMember = (key: string): void => {
      const [before, change] = [base.members.get(key), patch?.members.get(key)];
      const after = this.merge(before, change, schema?.field(key));
      if (after === before) return;
      members ??= new Map(base.members);
      if (after) members.set(key, after);
      else {
        members.delete(key);
        removals = [...removals, { key, value: before!, origin: change ? removerIn(change) : this.patchOrigin }];
      }
    };
    for (const key of base.members.keys()) mergeMember(key);
    for (const key of patch?.members.keys() ?? []) if (key !== DIRECTIVE && !base.members.has(key)) mergeMember(key);
    return members ? { ...base, members, removals } : base;
  }

  private mergeList(
    old: BuiltList | undefined,
    patch: BuiltList | undefined,
    list: NonNullable<MergeSchema['list']>,
  ): BuiltList | undefined {
    // A directive for the whole list is an item of its own. It is not looked for where the resource has no list.
    const marker = old && patch?.items.find((item) => builtAt(item, DIRECTIVE));
    const isForList = marker?.kind === 'map' && marker.members.size === 1;
    const directive = isForList ? directiveOf(marker) : 'merge';
    if (directive === 'delete') return undefined;
    const changes = patch?.items.filter((item) => !isForList || item !== marker) ?? [];
    const isNew = !old || directive === 'replace';
    const base = isNew ? overriding(old, builtList(patch!.origin, changes)) : old;
    const { items, removals } =
      list.keys.length === 0 ? mergeScalars(base.items, changes) : this.mergeItems(base.items, changes, list, isNew);
    const isSame = items.length === base.items.length && items.every((item, at) => item === base.items[at]);
    return isSame ? base : { ...base, items, removals: isNew ? base.removals : [...base.removals, ...removals] };
  }

  /** The patch's items come first. With two keys, only its new items do. */
  private mergeItems(
    old: readonly BuiltValue[],
    changes: readonly BuiltValue[],
    { keys: allKeys, item }: NonNullable<MergeSchema['list']>,
    isNew: boolean,
  ): { items: readonly BuiltValue[]; removals: Removal[] } {
    const { keys, identities } = identitiesIn([...changes, ...old], allKeys);
    const [kept, patches, result] = [old, changes, []].map((items) => new KeyedItems(items, keys)) as KeyedItems[];
    const removers = new Map<Origin, Origin>();
    for (const identity of identities) {
      const [before, change] = [kept!.find(identity), patches!.find(identity)];
      let after = this.merge(isNew ? undefined : before, change, item());
      if (after?.kind !== 'map' || isEmpty(after)) {
        if (before && change) removers.set(before.origin, removerIn(change));
        kept!.remove(identity);
        continue;
      }
      for (const [at, key] of keys.entries()) {
        const text = identity[at]!;
        if (text && !after.members.has(key)) after = withMember(after, key, stringOver(undefined, text, after.origin));
      }
      // `$patch: replace` in an item does not reach the old item, which then wins.
      if (before && (isNew || directiveOf(change) !== 'replace')) kept!.replace(before, after);
      result!.put(after, identity);
    }
    for (const value of kept!.items) result!.append(value);
    const { items } = result!;
    const origins = new Set(items.map(({ origin }) => origin));
    const gone = old.filter(({ origin }) => !origins.has(origin));
    const removalOf = (value: BuiltValue): Removal => ({
      key: undefined,
      value,
      origin: removers.get(value.origin) ?? this.patchOrigin,
    });
    return { items, removals: gone.map(removalOf) };
  }
}

function mergeScalars(
  old: readonly BuiltValue[],
  changes: readonly BuiltValue[],
): { items: readonly BuiltValue[]; removals: Removal[] } {
  const byText = new Map([...changes, ...old].map((item) => [builtTextAt(item), item]));
  return { items: [...byText.values()], removals: [] };
}

/** A strategic merge patch as kustomize applies it, which is not quite as the API server does. */
import { BuildFailure } from '../failure.js';
import type { KindSchemas, MergeSchema } from '../merge-keys.js';
import type { Origin } from '../tree/origin.js';
import { quotedIfAmbiguous, stringOver } from '../tree/scalars.js';
import { SharedWrites } from '../tree/shared-scalars.js';
import {
  builtAt,
  builtList,
  builtMap,
  builtTextAt,
  isEmpty,
  isNull,
  overriding,
  withMember,
  withoutMember,
  type BuiltList,
  type BuiltMap,
  type BuiltValue,
  type Removal,
} from '../tree/tree.js';
import { KeyedItems, identitiesIn } from './keyed-items.js';

const DIRECTIVE = '$patch';

const DIRECTIVES = ['merge', 'delete', 'replace'];

function directiveOf(patch: BuiltValue | undefined): string {
  const directive = builtAt(patch, DIRECTIVE);
  const word = directive ? builtTextAt(directive) : 'merge';
  if (DIRECTIVES.includes(word)) return word;
  throw new BuildFailure(`${DIRECTIVE} has to be merge, delete or replace`, directive!.origin);
}

/** The line to blame for a removal: the directive, or else the null. */
const removerIn = (patch: BuiltValue): Origin => (builtAt(patch, DIRECTIVE) ?? patch).origin;

/** The values that a walk with no patch leaves as they are, under these schemas. Overlays share them with a base. */
const unchangedUnder = new WeakMap<BuiltValue, { schemas: KindSchemas; schema: MergeSchema | undefined }>();

export class StrategicMerge {
  private readonly shared = new SharedWrites();
  constructor(
    private readonly schemas: KindSchemas,
    /** Blamed for what goes though the patch does not name it. */
    private readonly patchOrigin: Origin,
  ) {}

  /** Undefined if the patch deletes the resource. */
  apply(root: BuiltMap, patch: BuiltMap): BuiltMap | undefined {
    // kustomize replaces the resource in a copy, which it then forgets.
    if (directiveOf(patch) === 'replace') return root;
    const merged = this.mergeMap(root, patch, undefined, true);
    return merged && this.shared.spread(merged);
  }

  /**
   * Undefined if the value goes. The whole of `old` is walked, and loses its empty values and its repeated items.
   * kustomize reads a directive where the resource has a value, or inside a value that the patch adds (`isInNew`).
   */
  private merge(
    old: BuiltValue | undefined,
    patch: BuiltValue | undefined,
    schema: MergeSchema | undefined,
    isInNew: boolean,
  ): BuiltValue | undefined {
    if (!patch && old?.kind === 'scalar') return isNull(old) && old.text === '' ? undefined : quotedIfAmbiguous(old);
    if (patch || !old) return this.mergeValue(old, patch, schema, isInNew);
    const known = unchangedUnder.get(old);
    if (known?.schemas === this.schemas && known.schema === schema) return old;
    const merged = this.mergeValue(old, undefined, schema, isInNew);
    if (merged === old) unchangedUnder.set(old, { schemas: this.schemas, schema });
    return merged;
  }

  private mergeValue(
    old: BuiltValue | undefined,
    patch: BuiltValue | undefined,
    schema: MergeSchema | undefined,
    isInNew: boolean,
  ): BuiltValue | undefined {
    if (patch && isNull(patch)) return undefined;
    const kept = isNull(old) ? undefined : old;
    const value = patch ?? kept;
    if (!value) return undefined;
    if (kept && kept.kind !== value.kind) {
      throw new BuildFailure(`this patch has a ${value.kind} where the resource has a ${kept.kind}`, value.origin);
    }
    if (value.kind === 'scalar') {
      if (old?.kind !== 'scalar') return quotedIfAmbiguous(value);
      return this.shared.over(old, { ...value, isQuoted: old.isQuoted, overrides: old });
    }
    const readsDirective = isInNew || kept !== undefined;
    if (value.kind === 'map')
      return this.mergeMap(kept as BuiltMap | undefined, patch as BuiltMap | undefined, schema, readsDirective);
    if (!schema?.list) return patch ? overriding(old, patch) : old;
    return this.mergeList(kept as BuiltList | undefined, patch as BuiltList | undefined, schema.list, readsDirective);
  }

  /** Any map with `apiVersion` and `kind` gets the schema of that kind, inside a custom resource too. */
  private schemaOf(map: BuiltMap | undefined): MergeSchema | undefined {
    const kind = builtTextAt(map, 'kind');
    return kind ? this.schemas.schemaOf(builtTextAt(map, 'apiVersion'), kind) : undefined;
  }

  private mergeMap(
    old: BuiltMap | undefined,
    patch: BuiltMap | undefined,
    given: MergeSchema | undefined,
    readsDirective: boolean,
  ): BuiltMap | undefined {
    const schema = given ?? this.schemaOf(old) ?? this.schemaOf(patch);
    const isData = !readsDirective && !DIRECTIVES.includes(builtTextAt(patch, DIRECTIVE));
    const directive = isData ? 'merge' : directiveOf(patch);
    if (directive === 'delete') return undefined;
    const isNew = !old || directive === 'replace';
    const base = isNew ? overriding(old, builtMap(patch!.origin)) : old;
    let members: Map<string, BuiltValue> | undefined;
    let { removals } = base;
    const mergeMember = (key: string): void => {
      const [before, change] = [base.members.get(key), patch?.members.get(key)];
      const after = this.merge(before, change, schema?.field(key), isNew);
      if (after === before) return;
      members ??= new Map(base.members);
      if (after) members.set(key, after);
      else {
        members.delete(key);
        removals = [...removals, { key, value: before!, origin: change ? removerIn(change) : this.patchOrigin }];
      }
    };
    for (const key of base.members.keys()) if (!patch?.members.has(key)) mergeMember(key);
    // The order decides which of two writes to a shared scalar stays.
    if (patch) for (const key of [...patch.members.keys()].sort()) if (key !== DIRECTIVE || isData) mergeMember(key);
    return members ? { ...base, members, removals } : base;
  }

  private mergeList(
    old: BuiltList | undefined,
    patch: BuiltList | undefined,
    list: NonNullable<MergeSchema['list']>,
    readsDirective: boolean,
  ): BuiltList | undefined {
    // A directive for the whole list is an item of its own.
    const marker = readsDirective ? patch?.items.find((item) => builtAt(item, DIRECTIVE)) : undefined;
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
      let after = this.merge(isNew ? undefined : before, change, item(), isNew);
      if (after?.kind !== 'map' || isEmpty(after)) {
        if (before && change) removers.set(before.origin, removerIn(change));
        // In a new list, an item that the removal misses stays, without its directive.
        if (isNew && before?.kind === 'map') kept!.replace(before, withoutMember(before, DIRECTIVE));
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
  const scalars = [...changes, ...old].filter(({ kind }) => kind === 'scalar');
  const byText = new Map(scalars.map((item) => [builtTextAt(item), item]));
  return { items: [...byText.values()], removals: [] };
}

/** What an edit has changed in the data of its files, value by value. */
import { differencesBetween, pairResources, type ResourcePair } from '../../kustomize/compare.js';
import { BuildFailure } from '../../kustomize/failure.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readIfSound } from '../../kustomize/gitops/manifests.js';
import { resourceOf, type BuiltResource } from '../../kustomize/resource.js';
import { isInline } from '../../kustomize/settings/kustomization.js';
import { locationOfOrigin, originInFile, type Origin } from '../../kustomize/tree/origin.js';
import { readTrees, textInString, type BuildText } from '../../kustomize/tree/read.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import {
  builtAt,
  builtTextAt,
  isEmpty,
  withMember,
  withoutMember,
  type BuiltMap,
  type BuiltPath,
  type BuiltValue,
} from '../../kustomize/tree/tree.js';
import { OLD_KUSTOMIZE_FIELDS } from '../../schema/old-kustomize-fields.js';

export interface WrittenValue {
  readonly origin: Origin;
  /** Undefined for a whole file, as a generator reads it. */
  readonly value: BuiltValue | undefined;
  /** In its document. */
  readonly path: BuiltPath;
  /** A `list` is marked beside its items. An `item` is removed whole, and a `key` stands for such an item. */
  readonly role: 'value' | 'list' | 'item' | 'key';
}

const ITEM_KEYS = ['name', 'containerPort', 'port'];

/** The same for every reading of one text. */
function positionOf(origin: Origin): string {
  const { document, node, holder } = origin;
  if (!document || !node) return holder ? 'file' : `line ${origin.location?.line}`;
  if (!holder) return `${node.kind} ${document.offset + node.start}`;
  // kustomize trims some inline patches, so their own offsets vary.
  const { line, column } = locationOfOrigin(origin);
  return `${node.kind} ${line}:${column}`;
}

/** Values of one version of the files, to be known again by their origins in a build. */
export class WrittenValues {
  private readonly byFile = new Map<string, Map<string, WrittenValue[]>>();

  add(written: WrittenValue): void {
    const { file } = written.origin;
    const byPosition = this.byFile.get(file) ?? new Map<string, WrittenValue[]>();
    this.byFile.set(file, byPosition);
    const position = positionOf(written.origin);
    if (!byPosition.get(position)?.push(written)) byPosition.set(position, [written]);
  }

  /** More than one where an alias repeats a value. */
  at(origin: Origin): readonly WrittenValue[] | undefined {
    return this.byFile.get(origin.file)?.get(positionOf(origin));
  }

  get isEmpty(): boolean {
    return this.byFile.size === 0;
  }
}

const readRoots = (text: BuildText): BuiltValue[] => readTrees(text, 'resource', 'kubernetes');

/** The items of a List count as documents. */
function resourcesAmong(roots: readonly BuiltValue[]): BuiltResource[] {
  return roots.flatMap((root) => {
    const items = builtTextAt(root, 'kind').endsWith('List') ? builtAt(root, 'items') : undefined;
    return items?.kind === 'list' ? resourcesAmong(items.items) : root.kind === 'map' ? [resourceOf(root)] : [];
  });
}

function holdsPatch(value: BuiltValue | undefined, path: BuiltPath): boolean {
  return (
    value?.kind === 'scalar' && (path.at(-1) === 'patch' || path[0] === 'patchesStrategicMerge') && isInline(value)
  );
}

function rootsInString(value: BuiltValue | undefined): BuiltValue[] {
  try {
    return value?.kind === 'scalar' ? readRoots(textInString(value)) : [];
  } catch (error) {
    if (error instanceof BuildFailure) return [];
    throw error;
  }
}

/** A deprecated field that has moved to its successor, as `commonLabels` to `labels`, sets and removes no value. */
function withoutMovedFields(before: BuiltMap, after: BuiltMap): [BuiltMap, BuiltMap] {
  const moved = Object.entries(OLD_KUSTOMIZE_FIELDS).filter(
    ([old, successor]) =>
      builtAt(before, old) && !builtAt(after, old) && !sameBuilt(builtAt(before, successor), builtAt(after, successor)),
  );
  const without = (map: BuiltMap): BuiltMap => moved.flat().reduce((rest, key) => withoutMember(rest, key), map);
  const [oldSpec, newSpec] = [builtAt(before, 'spec'), builtAt(after, 'spec')];
  // A Flux Kustomization has those fields in `spec`.
  if (builtTextAt(after, 'kind') !== 'Kustomization' || oldSpec?.kind !== 'map' || newSpec?.kind !== 'map') {
    return [without(before), without(after)];
  }
  const specs = withoutMovedFields(oldSpec, newSpec);
  return [withMember(before, 'spec', specs[0]), withMember(after, 'spec', specs[1])];
}

export class WrittenChanges {
  /** New and changed values, as the edited files have them. */
  readonly set = new WrittenValues();
  /** As the old files had them. */
  readonly removed = new WrittenValues();

  /** By comparing the data of each file. A document that comes or goes whole is no change of a value. */
  static inFiles(paths: Iterable<string>, before: BuildFiles, after: BuildFiles): WrittenChanges {
    const changes = new WrittenChanges();
    for (const path of paths) {
      if (!before.loader.typeOf(path) || !after.loader.typeOf(path)) continue;
      changes.compareRoots(readIfSound(before, path, readRoots), readIfSound(after, path, readRoots));
      const origin = originInFile(path, 'generator', {});
      changes.set.add({ origin: { ...origin, holder: origin }, value: undefined, path: [], role: 'value' });
    }
    return changes;
  }

  /** For an edit that names built values, whichever lines carry it out. */
  static inResources(pairs: readonly ResourcePair[]): WrittenChanges {
    const changes = new WrittenChanges();
    changes.compareResources(pairs);
    return changes;
  }

  private compareRoots(before: readonly BuiltValue[], after: readonly BuiltValue[]): void {
    if (after[0]?.kind === 'list') this.compare(before[0], after[0]);
    else this.compareResources(pairResources(resourcesAmong(before), resourcesAmong(after), true));
  }

  private compareResources(pairs: readonly ResourcePair[]): void {
    for (const { before, after } of pairs)
      if (before && after) this.compare(...withoutMovedFields(before.root, after.root));
  }

  private compare(old: BuiltValue | undefined, fresh: BuiltValue): void {
    for (const { path, before, after } of differencesBetween(old, fresh)) {
      if (before?.kind === 'list' && after?.kind === 'list') continue;
      if (before && after && holdsPatch(after, path)) {
        this.set.add({ origin: after.origin, value: after, path, role: 'value' });
        this.compareRoots(rootsInString(before), rootsInString(after));
      } else if (after) this.addSet(after, path);
      else if (before) this.addRemoved(before, path);
    }
  }

  private addSet(value: BuiltValue, path: BuiltPath): void {
    const role = value.kind === 'scalar' || isEmpty(value) ? 'value' : 'list';
    if (role === 'value' || value.kind === 'list') this.set.add({ origin: value.origin, value, path, role });
    if (value.kind === 'list') value.items.forEach((item, at) => this.addSet(item, [...path, at]));
    else if (value.kind === 'map') value.members.forEach((member, key) => this.addSet(member, [...path, key]));
    else if (holdsPatch(value, path)) for (const root of rootsInString(value)) this.addSet(root, []);
  }

  /** A map or a list that loses its last entry goes too, so only the entries tell what the edit was for. */
  private addRemoved(value: BuiltValue, path: BuiltPath): void {
    const isItem = typeof path.at(-1) === 'number';
    if (value.kind === 'map' && !isItem) {
      return value.members.forEach((member, key) => this.addRemoved(member, [...path, key]));
    }
    // Items that are merged keep the origin of only one of them, but their keys keep all.
    const key = isItem ? ITEM_KEYS.find((name) => builtTextAt(value, name)) : undefined;
    const marked = key === undefined ? value : builtAt(value, key)!;
    const role = isItem ? (key === undefined ? 'item' : 'key') : value.kind === 'list' ? 'list' : 'value';
    this.removed.add({ origin: marked.origin, value: marked, path: key === undefined ? path : [...path, key], role });
    if (value.kind === 'list') value.items.forEach((item, at) => this.addRemoved(item, [...path, at]));
  }
}

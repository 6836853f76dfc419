/** Finds what still names a resource that an edit removes, in the run's files and in the repository around them. */
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { Bookmark, type Identity } from '../edit/select/bookmark.js';
import type { Note } from '../errors.js';
import { STDIN } from '../files/read.js';
import { kustomizationsOf, parentsOfKustomization } from '../repository/builds.js';
import { documentsIn } from '../repository/documents.js';
import { KUSTOMIZATION_NAMES, valuesAt, type Kustomization } from '../repository/kustomization.js';
import type { Repository } from '../repository/repository.js';
import { isAddressee, isTarget, subjectOf } from '../repository/targets.js';
import { mayReferTo, referencesOf, typeMadeBy, type ObjectReference } from '../schema/references/index.js';
import { describeResource, type Resource } from '../schema/resource.js';
import { itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import { deref, type Node, type Value } from '../yaml/nodes.js';
import { groupedBy } from './grouped.js';
import { resourcesIn } from './resources-in.js';
import type { FileEdit } from './save.js';

/** A resource, and the absolute path of its file. */
interface Placed {
  resource: Resource;
  path: string;
}

/** An object that comes to be through a resource. */
interface PlacedObject {
  identity: Identity;
  /** `Kind/name` */
  label: string;
  from: Bookmark;
  path: string;
}

/** With more, asking each text for each name costs more than reading it. */
const FEW_NAMES = 50;
const GENERATORS = { configMapGenerator: 'ConfigMap', secretGenerator: 'Secret' };
/** Where a kustomization picks a resource by kind and name. */
const TARGET_FIELDS = [
  'patches.*.target',
  'patchesJson6902.*.target',
  'replacements.*.source',
  'replacements.*.targets.*.select',
  'vars.*.objref',
];
const INLINE_PATCH_FIELDS = ['patches.*.patch', 'patchesStrategicMerge.*'];

const isKustomization = ({ path }: Placed): boolean => KUSTOMIZATION_NAMES.includes(basename(path));

/** How many folders two paths have in common. */
function nearness(a: string, b: string): number {
  const [ours, theirs] = [dirname(a).split(sep), dirname(b).split(sep)];
  const differs = ours.findIndex((part, at) => part !== theirs[at]);
  return differs < 0 ? ours.length : differs;
}

/** The objects that come to be through a resource: itself, and those that it makes or generates. */
function objectsFrom(placed: Placed): PlacedObject[] {
  const { resource, path } = placed;
  const from = new Bookmark(resource);
  const made = (kind: string, name = resource.name): PlacedObject => ({
    identity: { apiVersion: undefined, kind, name, namespace: resource.namespace },
    label: describeResource({ ...resource, kind, name }),
    from,
    path,
  });
  if (isKustomization(placed)) {
    return Object.entries(GENERATORS).flatMap(([field, kind]) =>
      itemsAt(resource.entry.value, field).map((generator) => made(kind, textAt(generator, 'name'))),
    );
  }
  const type = typeMadeBy(resource);
  const named = referencesOf(resource).filter(({ isMade }) => isMade);
  const own = { identity: from, label: describeResource(resource), from, path };
  return [own, ...(type ? [made(type.kind)] : []), ...named.map(({ kind, name }) => made(kind, name))];
}

/** Reads its resource again. */
function opened({ identity: { apiVersion, kind, name }, from }: PlacedObject): Resource {
  return { ...from.open(), apiVersion, kind, name };
}

function byName(
  all: Iterable<Placed>,
  isWanted: (object: PlacedObject) => boolean,
): Map<string | undefined, PlacedObject[]> {
  const wanted: PlacedObject[] = [];
  for (const placed of all) wanted.push(...objectsFrom(placed).filter(isWanted));
  const objects = groupedBy(wanted, ({ identity }) => identity.name);
  objects.delete(undefined);
  return objects;
}

class Search {
  private readonly removed: Map<string | undefined, PlacedObject[]>;
  private readonly survivors: Map<string | undefined, PlacedObject[]>;
  private readonly builds = new Map<string, Kustomization[]>();

  constructor(
    private readonly edits: readonly FileEdit[],
    private readonly repository: Repository,
  ) {
    this.removed = byName(this.readRemoved(), () => true);
    this.survivors = byName(
      this.readRemaining(),
      ({ identity, path }) => this.removed.has(identity.name) && !this.isPatch(path),
    );
  }

  warnings(): Note[] {
    const notes: Note[] = [];
    for (const user of this.readRemaining()) notes.push(...this.judgeUser(user));
    return notes;
  }

  private judgeUser(user: Placed): Note[] {
    return [
      ...referencesOf(user.resource).flatMap((reference) => this.judgeReference(user, reference)),
      ...(isKustomization(user) ? this.judgeKustomization(user) : []),
      ...(this.isPatch(user.path) ? this.judgePatch(user, deref(user.resource.entry.value)) : []),
    ];
  }

  private *readRemoved(): Generator<Placed> {
    for (const { file, removals } of this.edits) {
      const path = resolve(file.name);
      if (!removals || this.isPatch(path)) continue;
      for (const bookmark of removals.resources) yield { resource: bookmark.open(), path };
    }
  }

  /** The resources, as they are after the edit, of each file that spells a removed name. None is kept. */
  private *readRemaining(): Generator<Placed> {
    const { repository, edits } = this;
    const names = [...this.removed.keys()].flatMap((name) => name ?? []);
    if (names.length === 0) return;
    const edited = new Map(edits.map((edit) => [resolve(edit.file.name), edit]));
    for (const [path, { file, removals }] of edited) if (removals && file.name !== STDIN) repository.searchAround(path);
    for (const path of new Set([...edited.keys(), ...repository.searchedPaths()])) {
      const edit = edited.get(path);
      const text = edit?.text ?? repository.textOf(path);
      if (names.length <= FEW_NAMES && !names.some((name) => text.includes(name))) continue;
      for (const resource of resourcesIn(text, edit?.source.options.file ?? relative('.', path)))
        yield { resource, path };
    }
  }

  private isPatch(path: string): boolean {
    return this.repository.file(path).isPatch();
  }

  /** The outermost kustomizations that a file has a part in. */
  private buildsOf(path: string): Kustomization[] {
    const { repository } = this;
    const known = this.builds.get(path);
    if (known) return known;
    const own = KUSTOMIZATION_NAMES.includes(basename(path)) ? repository.kustomizationIn(dirname(path)) : undefined;
    const listers = own ? [own] : repository.listingsOf(path).map(({ by }) => by);
    const builds = [...listers, ...listers.flatMap(({ folder }) => kustomizationsOf(repository, folder))].filter(
      (one) => one.tool === 'kustomize' && parentsOfKustomization(repository, one).every(({ tool }) => tool === 'flux'),
    );
    this.builds.set(path, builds);
    return builds;
  }

  private sharedBuilds(a: PlacedObject, b: Placed): Kustomization[] {
    return this.buildsOf(a.path).filter((build) => this.buildsOf(b.path).includes(build));
  }

  /** A namesake stands in for what is `gone` if each of their builds has one or, without builds, if it is as near. */
  private isMissed(gone: PlacedObject, user: Placed, namesakes: readonly PlacedObject[]): boolean {
    const builds = this.sharedBuilds(gone, user);
    if (builds.length > 0)
      return builds.some((build) => !namesakes.some(({ path }) => this.buildsOf(path).includes(build)));
    return !namesakes.some(
      (namesake) =>
        this.sharedBuilds(namesake, user).length > 0 ||
        nearness(namesake.path, user.path) >= nearness(gone.path, user.path),
    );
  }

  /** `fits` says whether an object is the one that `user` means by the `name` at `node`. */
  private judge(
    user: Placed,
    node: Node,
    name: string | undefined,
    fits: (object: PlacedObject) => boolean,
    who: string,
  ): Note[] {
    const namesakes = this.survivors.get(name)?.filter(fits) ?? [];
    const gone = this.removed.get(name)?.find((object) => fits(object) && this.isMissed(object, user, namesakes));
    if (!gone) return [];
    const message = `${who} still refers to ${gone.label}, which is removed`;
    return [{ level: 'warning', message, ...user.resource.document.locationOf(node), needsOwnLine: true }];
  }

  private judgeReference(user: Placed, reference: ObjectReference): Note[] {
    if (reference.isOptional || reference.isMade) return [];
    const fits = ({ identity }: PlacedObject): boolean => mayReferTo(reference, identity);
    return this.judge(user, reference.node, reference.name, fits, describeResource(user.resource));
  }

  /** What a build says reaches only the resources of that build. */
  private judgeInBuild(
    user: Placed,
    node: Node,
    name: string | undefined,
    fits: (resource: Resource) => boolean,
    who: string,
  ): Note[] {
    return this.judge(
      user,
      node,
      name,
      (object) => this.sharedBuilds(object, user).length > 0 && fits(opened(object)),
      who,
    );
  }

  private judgePatch(user: Placed, patch: Value, at: Node = patch): Note[] {
    const fits = (resource: Resource): boolean => isAddressee(patch, subjectOf(resource));
    return this.judgeInBuild(user, at, textAt(patch, 'metadata', 'name'), fits, 'this patch');
  }

  private judgeKustomization(user: Placed): Note[] {
    const at = (field: string): Value[] => valuesAt(valueAt(user.resource.entry.value), field.split('.'));
    const who = 'this kustomization';
    return [
      ...TARGET_FIELDS.flatMap(at).flatMap((target) =>
        this.judgeInBuild(
          user,
          target,
          textAt(target, 'name'),
          (resource) => isTarget(target, subjectOf(resource)),
          who,
        ),
      ),
      ...at('replicas.*.name').flatMap((name) =>
        this.judgeInBuild(
          user,
          name,
          textAt(name),
          ({ kind = '' }) => /^(Deployment|StatefulSet|Replica)/.test(kind),
          who,
        ),
      ),
      ...INLINE_PATCH_FIELDS.flatMap(at)
        .filter((text) => !valueAt(text.owner?.parent, 'target'))
        .flatMap((text) =>
          documentsIn(textAt(text) ?? '').flatMap(({ root }) => this.judgePatch(user, deref(root), text)),
        ),
    ];
  }
}

/** Their lines are those of the files as the edit leaves them. */
export function danglingReferences(edits: readonly FileEdit[], repository: Repository): Note[] {
  return new Search(edits, repository).warnings();
}

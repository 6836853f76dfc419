/** Finds what still names a resource that an edit removes, in the run's files and in the repository around them. */
import { basename, dirname, resolve } from 'node:path';
import { noteFor } from '../diagnostics/note.js';
import { Bookmark, type Identity } from '../edit/select/bookmark.js';
import { FEW_NAMES } from '../edit/select/required-words.js';
import { displayPath } from '../files/paths.js';
import { STDIN } from '../files/read.js';
import { foldersUpFrom } from '../files/search.js';
import { defaultFieldTables, isOfType } from '../kustomize/field-specs.js';
import type { BuiltResource } from '../kustomize/resource.js';
import { KUSTOMIZATION_NAMES, type Kustomization } from '../kustomize/settings/kustomization.js';
import { builtTextAt, type BuiltValue } from '../kustomize/tree/tree.js';
import { formsOf, patchesAny, targetsAny, treeOfNode, writtenKustomization } from '../kustomize/written.js';
import { kustomizationsOf, includersOf } from '../repository/builds.js';
import { documentsIn } from '../repository/documents.js';
import type { Layer } from '../repository/layer.js';
import type { Repository } from '../repository/repository.js';
import { resourcesIn } from '../run/resources-in.js';
import type { FileEdit } from '../run/save.js';
import { mayReferTo, referencesOf, typeMadeBy, type ObjectReference } from '../schema/references/index.js';
import { describeResource, type Resource } from '../schema/resource.js';
import type { Note } from '../support/errors.js';
import { MultiIndex, type IndexKey } from '../support/multi-index.js';
import { valueAt } from '../yaml/lookup.js';
import type { Node } from '../yaml/nodes.js';

/** A resource, and the absolute path of its file. */
interface ResourceInFile {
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

const isKustomization = ({ path }: ResourceInFile): boolean => KUSTOMIZATION_NAMES.includes(basename(path));

const treeOf = ({ entry, document }: Resource): BuiltValue => treeOfNode(entry.value, document);
const settingsOf = ({ resource }: ResourceInFile): Kustomization => writtenKustomization(treeOf(resource));

/** The objects that a resource gives rise to: itself, and whatever it creates or generates. */
function objectsFrom(placed: ResourceInFile): PlacedObject[] {
  const { resource, path } = placed;
  const from = new Bookmark(resource);
  const made = (kind: string, name = resource.name): PlacedObject => ({
    identity: { apiVersion: undefined, kind, name, namespace: resource.namespace },
    label: describeResource({ ...resource, kind, name }),
    from,
    path,
  });
  if (isKustomization(placed))
    return settingsOf(placed).generators.flatMap(({ kind, name }) => (name ? made(kind, name.text) : []));
  const type = typeMadeBy(resource);
  const named = referencesOf(resource).filter(({ isMade }) => isMade);
  const own = { identity: from, label: describeResource(resource), from, path };
  return [own, ...(type ? [made(type.kind)] : []), ...named.map(({ kind, name }) => made(kind, name))];
}

/** Reads its resource again. */
function formsOfObject({ identity: { apiVersion = 'v1', kind, name }, from }: PlacedObject): BuiltResource[] {
  return formsOf({ ...from.open(), apiVersion, kind, name });
}

/** From its own outwards. The last is empty, and holds every drive. */
const foldersAround = (path: string): string[] => [...foldersUpFrom(dirname(path)), ''];

type Objects = MultiIndex<PlacedObject>;

const NAME: IndexKey<PlacedObject> = ({ identity }) => [identity.name];
const NAMESPACE: IndexKey<PlacedObject> = ({ identity }) => [identity.namespace];
const FOLDER: IndexKey<PlacedObject> = ({ path }) => foldersAround(path);

function namedObjects(all: Iterable<ResourceInFile>, isWanted: (object: PlacedObject) => boolean): Objects {
  const wanted: PlacedObject[] = [];
  for (const placed of all) {
    wanted.push(...objectsFrom(placed).filter((object) => object.identity.name !== undefined && isWanted(object)));
  }
  return new MultiIndex(wanted);
}

/** What a place in a resource asks for. */
interface RequiredObject {
  node: Node;
  name: string | undefined;
  /** If given, an object that states another namespace does not match. */
  namespace?: string;
  isMatch: (object: PlacedObject) => boolean;
  /** What a build says reaches only the resources of that build. */
  staysInBuild?: boolean;
}

function findMatching(
  all: Objects,
  { name, namespace, isMatch }: RequiredObject,
  indexKey: IndexKey<PlacedObject>,
  key: unknown,
): PlacedObject | undefined {
  const named = all.having(NAME, name);
  const find = (objects: Objects): PlacedObject | undefined => objects.having(indexKey, key).items.find(isMatch);
  if (namespace === undefined) return find(named);
  return find(named.having(NAMESPACE, namespace)) ?? find(named.having(NAMESPACE, undefined));
}

class Search {
  private readonly removed: Objects;
  private readonly removedNames: Set<string | undefined>;
  private readonly survivors: Objects;
  private readonly builds = new Map<string, Layer[]>();
  private readonly build: IndexKey<PlacedObject> = ({ path }) => this.buildsOf(path);

  constructor(
    private readonly edits: readonly FileEdit[],
    private readonly repository: Repository,
  ) {
    this.removed = namedObjects(this.readRemoved(), () => true);
    this.removedNames = new Set(this.removed.items.map(({ identity }) => identity.name));
    this.survivors = namedObjects(
      this.readRemaining(),
      ({ identity, path }) => this.removedNames.has(identity.name) && !this.isPatch(path),
    );
  }

  warnings(): Note[] {
    const notes: Note[] = [];
    for (const user of this.readRemaining()) notes.push(...this.judgeUser(user));
    return notes;
  }

  private judgeUser(user: ResourceInFile): Note[] {
    return [
      ...referencesOf(user.resource).flatMap((reference) => this.judgeReference(user, reference)),
      ...(isKustomization(user) ? this.judgeKustomization(user) : []),
      ...(this.isPatch(user.path) ? this.judgePatch(user, treeOf(user.resource)) : []),
    ];
  }

  private *readRemoved(): Generator<ResourceInFile> {
    for (const { file, removals } of this.edits) {
      const path = resolve(file.name);
      if (!removals || this.isPatch(path)) continue;
      for (const bookmark of removals.resources) yield { resource: bookmark.open(), path };
    }
  }

  /** The resources, as they are after the edit, of each file that spells a removed name. None is kept. */
  private *readRemaining(): Generator<ResourceInFile> {
    const { repository, edits } = this;
    const names = [...this.removedNames].flatMap((name) => name ?? []);
    if (names.length === 0) return;
    const edited = new Map(edits.map((edit) => [resolve(edit.file.name), edit]));
    for (const [path, { file, removals }] of edited) if (removals && file.name !== STDIN) repository.searchAround(path);
    for (const path of new Set([...edited.keys(), ...repository.searchedPaths()])) {
      const edit = edited.get(path);
      const text = edit?.text ?? repository.textOf(path);
      if (names.length <= FEW_NAMES && !names.some((name) => text.includes(name))) continue;
      for (const resource of resourcesIn(text, edit?.source.options.file ?? displayPath(path)))
        yield { resource, path };
    }
  }

  private isPatch(path: string): boolean {
    return this.repository.file(path).isPatch();
  }

  /** The outermost kustomizations that a file has a part in. */
  private buildsOf(path: string): Layer[] {
    const { repository } = this;
    const known = this.builds.get(path);
    if (known) return known;
    const own = KUSTOMIZATION_NAMES.includes(basename(path)) ? repository.kustomizationIn(dirname(path)) : undefined;
    const listers = own ? [own] : repository.entriesNaming(path).map(({ kustomization }) => kustomization);
    const builds = [...listers, ...listers.flatMap(({ folder }) => kustomizationsOf(repository, folder))].filter(
      (one) => one.tool === 'kustomize' && includersOf(repository, one).every(({ tool }) => tool === 'flux'),
    );
    this.builds.set(path, builds);
    return builds;
  }

  /**
   * An object of the same name replaces a removed object if it is in each of the same builds or, without builds, is as
   * near.
   */
  private missedBy(user: ResourceInFile, required: RequiredObject): PlacedObject | undefined {
    if (!this.removedNames.has(required.name)) return undefined;
    const builds = this.buildsOf(user.path);
    const lacking = builds.filter((build) => !findMatching(this.survivors, required, this.build, build));
    for (const build of lacking) {
      const gone = findMatching(this.removed, required, this.build, build);
      if (gone) return gone;
    }
    if (required.staysInBuild || lacking.length < builds.length) return undefined;
    for (const folder of foldersAround(user.path)) {
      if (findMatching(this.survivors, required, FOLDER, folder)) return undefined;
      const gone = findMatching(this.removed, required, FOLDER, folder);
      if (gone) return gone;
    }
    return undefined;
  }

  private judge(user: ResourceInFile, required: RequiredObject, who: string): Note[] {
    const gone = this.missedBy(user, required);
    if (!gone) return [];
    const message = `${who} still refers to ${gone.label}, which is removed`;
    return [noteFor('reference-left', message, user.resource.document.locationOf(required.node))];
  }

  private judgeReference(user: ResourceInFile, reference: ObjectReference): Note[] {
    const { node, name, namespace, isOptional, isMade } = reference;
    if (isOptional || isMade) return [];
    const isMatch = ({ identity }: PlacedObject): boolean => mayReferTo(reference, identity);
    return this.judge(user, { node, name, namespace, isMatch }, describeResource(user.resource));
  }

  private judgeInBuild(
    user: ResourceInFile,
    node: Node,
    name: string | undefined,
    isMatch: (forms: BuiltResource[]) => boolean,
    who: string,
  ): Note[] {
    return this.judge(
      user,
      { node, name, isMatch: (object) => isMatch(formsOfObject(object)), staysInBuild: true },
      who,
    );
  }

  private judgePatch(user: ResourceInFile, patch: BuiltValue, at: Node = patch.origin.node!): Note[] {
    const name = builtTextAt(patch, 'metadata', 'name');
    return this.judgeInBuild(user, at, name, (forms) => patchesAny(patch, forms), 'this patch');
  }

  private judgeKustomization(user: ResourceInFile): Note[] {
    const { patches, replacements, vars, replicas } = settingsOf(user);
    const who = 'this kustomization';
    const selectors = [
      ...patches.map(({ target }) => target),
      ...replacements.flatMap(({ source, targets = [] }) => [source, ...targets.map(({ select }) => select)]),
      ...vars.map(({ object }) => object),
    ].filter((selector) => selector !== undefined);
    const isScaled = (forms: BuiltResource[]): boolean =>
      forms.some((form) => defaultFieldTables().replicas.some((spec) => isOfType(spec, form)));
    const inline = patches.flatMap(({ inline, target }) => (inline && !target ? inline : []));
    return [
      ...selectors.flatMap((selector) =>
        this.judgeInBuild(user, selector.origin.node!, selector.name, (forms) => targetsAny(selector, forms), who),
      ),
      ...replicas.flatMap(({ origin: { node }, name }) =>
        this.judgeInBuild(user, valueAt(node, 'name') ?? node!, name, isScaled, who),
      ),
      ...inline.flatMap(({ text, origin }) =>
        documentsIn(text).flatMap((document) =>
          this.judgePatch(user, treeOfNode(document.root, document), origin.node),
        ),
      ),
    ];
  }
}

/** Line numbers refer to the files after the edit. */
export function danglingReferences(edits: readonly FileEdit[], repository: Repository): Note[] {
  return new Search(edits, repository).warnings();
}

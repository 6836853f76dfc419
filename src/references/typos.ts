/** Finds references that name nothing while a near name is there, among the resources that `validate` reads. */
import type { Finding } from '../diagnostics/finding.js';
import { generatorsIn } from '../kustomize/written.js';
import { printPath } from '../path/path.js';
import type { Placement } from '../repository/placements.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { isClusterWide } from '../schema/references/index.js';
import { groupOf, itemPosition, KUSTOMIZE_GROUP, type Resource } from '../schema/resource.js';
import { stepTo } from '../schema/trail.js';
import { groupedBy } from '../support/grouped.js';
import { typoCorrectionFor } from '../support/messages.js';
import { deref } from '../yaml/nodes.js';
import { DocumentCache } from './document-cache.js';
import { NameIndex } from './name-index.js';
import { describeDefinition, noNames, type DefinedObject, type NameReference } from './names.js';
import { locationOf, type KnownFile } from './occurrences.js';
import { addDefinitions, addUses } from './uses.js';

export interface Typo {
  kind: string;
  name: string;
  finding: Finding;
  file: KnownFile;
}

/** What every cluster has, and no file need hold. */
const BUILT_IN = /^(default|admin|edit|view|cluster-admin|kube-.*|system[:-].*)$/;

/** Names with other digits differ on purpose, so only names with the same digits are compared. */
const digitsOf = (name: string): string => name.replace(/\D+/g, '');

/** A cheap test that spares most comparisons: the two are alike but for one short stretch. */
function differsByOneEdit(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 2) return false;
  const shorter = Math.min(a.length, b.length);
  let same = 0;
  while (same < shorter && a[same] === b[same]) same++;
  for (let back = 1; same < shorter && a.at(-back) === b.at(-back); back++) same++;
  return Math.max(a.length, b.length) - same <= 2;
}

const shelfOf = (kind: string, name: string): string => `${kind} ${digitsOf(name)}`;

export class TypoFinder {
  private readonly names = noNames();
  private readonly documents = new DocumentCache();
  private readonly placements = new Map<string | undefined, Placement[]>();

  /** Takes the resource as it is written. What builds make of its name is asked only once a typo is suspected. */
  add(resource: Resource, file: KnownFile): void {
    const { names } = this;
    const { kind, apiVersion, namespace, document, entry } = resource;
    const tree = this.documents.put(file, document);
    for (const { kind: generated, name } of generatorsIn(resource)) {
      if (!name) continue;
      const occurrence = { tree, route: [], text: name.text, offset: 0, name: name.text };
      names.definitions.push({
        type: { kind: generated, group: '' },
        occurrence,
        namespace: undefined,
        placements: [],
      });
    }
    if (kind === undefined || apiVersion === undefined || groupOf(apiVersion) === KUSTOMIZE_GROUP) return;
    const position = entry.parent && itemPosition({ ...resource, entry: entry.value.owner ?? entry });
    const located = { tree, route: position === undefined ? [] : ['items', position], value: deref(entry.value) };
    const placements = this.unbuiltIn(namespace);
    addDefinitions(names, located, resource, placements);
    addUses({ names, matters: () => true }, { located, holder: resource, placements });
  }

  /** Call it after the last resource. */
  typos(): Typo[] {
    const index = new NameIndex(this.names);
    let shelves: Map<string, DefinedObject[]> | undefined;
    const nearNames = new Map<string, string | undefined>();
    return this.names.uses.flatMap((use): Typo | [] => {
      const { name } = use.occurrence;
      const [type] = use.types;
      // In any namespace, as a build may move either side.
      if (
        !type ||
        use.isOptional ||
        use.isUnsure ||
        index.objectsNamed(name).some((one) => one.type.kind === type.kind)
      )
        return [];
      const namespace = isClusterWide(type) ? undefined : (use.namespace ?? use.placements[0]?.namespace);
      const id = `${type.kind} ${namespace} ${name}`;
      shelves ??= groupedBy(this.names.definitions, (one) => shelfOf(one.type.kind, one.occurrence.name));
      if (!nearNames.has(id)) nearNames.set(id, nearName(name, namespace, shelves.get(shelfOf(type.kind, name)) ?? []));
      const near = nearNames.get(id);
      return near === undefined ? [] : typoAt(use, type.kind, near, index);
    });
  }

  private unbuiltIn(namespace: string | undefined): Placement[] {
    const placements = this.placements.get(namespace) ?? [
      { chain: [], namespace, namespaces: namespace ? [namespace] : [], affixes: [{ prefix: '', suffix: '' }] },
    ];
    this.placements.set(namespace, placements);
    return placements;
  }
}

function nearName(name: string, namespace: string | undefined, objects: DefinedObject[]): string | undefined {
  if (BUILT_IN.test(name) || hasPlaceholder(name) || /\{\{|[*?]/.test(name)) return undefined;
  const near = objects
    .filter((object) => namespace === undefined || (object.namespace ?? namespace) === namespace)
    .map(({ occurrence }) => occurrence.name)
    .filter((other) => differsByOneEdit(name, other));
  return typoCorrectionFor(name, [...new Set(near)]);
}

function typoAt({ occurrence }: NameReference, kind: string, near: string, index: NameIndex): Typo {
  const { name, route, tree } = occurrence;
  const path = printPath(route.slice(route[0] === 'items' ? 2 : 0).map(stepTo));
  const message = `${path} names the ${kind} ${name}, which is not in these files; did you mean ${near}?`;
  const holder = index.resourceAround(occurrence);
  const resource = holder && describeDefinition(holder);
  const { file, line = 1, column = 1 } = locationOf(occurrence);
  const finding: Finding = {
    file,
    line,
    column,
    level: 'warning',
    rule: 'dangling-reference',
    message,
    resource,
    path,
  };
  return { kind, name, finding, file: tree.file };
}

/** Who names what in a set of files. */
import { FEW_NAMES } from '../edit/select/required-words.js';
import { isClusterWide } from '../schema/references/index.js';
import { groupedBy } from '../support/grouped.js';
import { textAt } from '../yaml/lookup.js';
import { candidatesAmong, type Candidate, type Candidates } from './candidates.js';
import type { Body, DefinedObject, NameReference, Names } from './names.js';
import {
  foldName,
  nodeAtLocation,
  resourceKeyOf,
  scalarsIn,
  type NameOccurrence,
  type NodeLocation,
} from './occurrences.js';
import { isSure, resolveUse, type Match } from './resolve.js';

/** A reference that means one of the chosen objects, in some build at least. */
export interface AffectedReference {
  use: NameReference;
  /** For each of its placements. */
  matches: Match[][];
  own: Match;
}

const MOST_STEMS = 4;

const wordsOf = (text: string): string[] => foldName(text).split(/[^a-z0-9-]+/);

/** `db-app` is named after `db`. */
const stemsOf = (word: string): string[] =>
  [...word.matchAll(/-|$/g)].slice(-MOST_STEMS).map(({ index }) => word.slice(0, index));

/** Returns a function that gives the `names` that a text may spell. Many names are looked up by their first word. */
export function nameMatcher(names: readonly string[]): (text: string) => string[] {
  if (names.length > FEW_NAMES) {
    const byWord = groupedBy(names, (name) => wordsOf(name).find(Boolean));
    return (text) => [...new Set(wordsOf(text).flatMap(stemsOf))].flatMap((word) => byWord.get(word) ?? []);
  }
  const forms = names.map(foldName);
  return (text) => {
    const folded = foldName(text);
    return names.filter((_, at) => folded.includes(forms[at]!));
  };
}

const textOfBody = ({ place }: Body): string =>
  Array.from(scalarsIn(nodeAtLocation(place)), ({ value }) => textAt(value)).join('\n');

export class NameIndex {
  private allCandidates: Candidates | undefined;
  private byName: Map<string, DefinedObject[]> | undefined;
  private byResource: Map<string, DefinedObject> | undefined;
  private byNamespace: Map<string, NameOccurrence[]> | undefined;
  private inhabitants: Map<string | undefined, Candidate[]> | undefined;

  constructor(readonly names: Names) {}

  get candidates(): Candidates {
    return (this.allCandidates ??= candidatesAmong(this.names.definitions));
  }

  /** By the name as it is written. */
  objectsNamed(name: string): DefinedObject[] {
    return (this.byName ??= groupedBy(this.names.definitions, ({ occurrence }) => occurrence.name)).get(name) ?? [];
  }

  /** The resource that a place is in. */
  resourceAround(place: NodeLocation): DefinedObject | undefined {
    this.byResource ??= new Map(
      this.names.definitions.filter(({ resource }) => resource).map((one) => [resourceKeyOf(one.occurrence), one]),
    );
    return this.byResource.get(resourceKeyOf(place));
  }

  /** The objects that end up in a namespace, once for each of their builds. */
  objectsIn(namespace: string): Candidate[] {
    this.inhabitants ??= groupedBy(
      this.candidates.items.filter(({ definition }) => !isClusterWide(definition.type)),
      ({ there }) => there.namespace,
    );
    return this.inhabitants.get(namespace) ?? [];
  }

  /** The places that name a namespace, apart from its own Namespace. */
  placesNaming(namespace: string): NameOccurrence[] {
    if (!this.byNamespace) {
      const { namespaces, uses } = this.names;
      const selectors = uses.filter(({ types }) => types.length === 1 && types[0]?.kind === 'Namespace');
      this.byNamespace = groupedBy([...namespaces, ...selectors.map((use) => use.occurrence)], ({ name }) => name);
    }
    return this.byNamespace.get(namespace) ?? [];
  }

  /** `assumed` is the namespace of whatever has none. */
  referencesTo(chosen: readonly DefinedObject[], assumed?: string): AffectedReference[] {
    const ourCandidates = candidatesAmong(chosen);
    const isChosen = new Set(chosen);
    return this.names.uses.flatMap((use) => {
      // Most references name something else, which is quicker to see against the few chosen objects.
      if (resolveUse(use, ourCandidates, assumed).flat().length === 0) return [];
      const matches = resolveUse(use, this.candidates, assumed);
      const ours = matches.flat().filter(({ definition }) => isChosen.has(definition));
      const own = ours.find(({ certainty }) => certainty === 'exact') ?? ours.find(isSure) ?? ours[0];
      return own ? { use, matches, own } : [];
    });
  }

  /** For each of the `sought` names, the part of the index that spells the name. Reads each body once. */
  partsSpelling(sought: readonly string[]): Map<string, Names> {
    const namesIn = nameMatcher(sought);
    const grouped = <Item>(items: readonly Item[], textOf: (item: Item) => string): ((name: string) => Item[]) => {
      const pairs = items.flatMap((item) => namesIn(textOf(item)).map((name) => ({ name, item })));
      const groups = groupedBy(pairs, ({ name }) => name);
      return (name) => groups.get(name)?.map(({ item }) => item) ?? [];
    };
    const { names } = this;
    const definitions = grouped(names.definitions, ({ occurrence }) => occurrence.text);
    const uses = grouped(names.uses, ({ occurrence }) => occurrence.text);
    const namespaces = grouped(names.namespaces, ({ text }) => text);
    const openedStrings = grouped(names.openedStrings, ({ text }) => text);
    const bodies = grouped(names.bodies, textOfBody);
    const texts = grouped(names.texts, ({ text }) => text);
    const partFor = (name: string): Names => ({
      ...names,
      definitions: definitions(name),
      uses: uses(name),
      namespaces: namespaces(name),
      openedStrings: openedStrings(name),
      bodies: bodies(name),
      texts: texts(name),
    });
    return new Map(sought.map((name) => [name, partFor(name)]));
  }
}

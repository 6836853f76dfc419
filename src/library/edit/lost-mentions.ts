/** The host names, arguments and values that `mv` would warn of, for the objects that an edit takes away. */
import { FEW_NAMES } from '../../edit/select/required-words.js';
import { isMoved, namespacesDefinedBy, spellingsOf, type LeftBehind } from '../../references/left-behind.js';
import { isComputed, type Names } from '../../references/names.js';
import type { KnownFile } from '../../references/occurrences.js';
import type { Note } from '../../support/errors.js';
import { groupedBy } from '../../support/grouped.js';
import { mentionWarnings } from '../rename/mentions.js';

const placeOf = ({ file, line, column }: Note): string => `${file}:${line}:${column}`;

/** All `texts` spell the name. A chart in which such a template defines that kind means its own object. */
function outsideOwningCharts(texts: KnownFile[], kind: string): KnownFile[] {
  const definesKind = ({ text }: KnownFile): boolean => text.split(/\r?\n/).includes(`kind: ${kind}`);
  const owners = new Set(texts.filter(definesKind).map(({ about }) => about.chartOfTemplate));
  return texts.filter(({ about }) => about.chartOfTemplate === undefined || !owners.has(about.chartOfTemplate));
}

export function mentionsOfLost(left: LeftBehind): Note[] {
  const named = left.lost.flatMap((lost) => {
    const { type, occurrence } = lost.object;
    const names = type.kind === 'Namespace' ? namespacesDefinedBy(lost.object) : [occurrence.name];
    return names.map((name) => ({ type, name, ...lost }));
  });
  const parts = left.index.partsSpelling([...new Set(left.lost.flatMap(({ object }) => spellingsOf(object)))]);
  // A name that is put together later does not spell the object's. Trying each against many objects would be slow.
  const computed =
    parts.size <= FEW_NAMES ? left.index.names.uses.filter((use) => isComputed(use.occurrence.name)) : [];
  return [...groupedBy(named, ({ type, name }) => `${type.kind}/${name}`).values()].flatMap((group) => {
    const { type, name } = group[0]!;
    const objects = group.map(({ object }) => object);
    const part = mergedParts([...new Set(objects.flatMap(spellingsOf))].map((spelling) => parts.get(spelling)!));
    const copies = part.definitions.filter((one) => one.type.kind === type.kind && spellingsOf(one).includes(name));
    const misses = left.missesTest(objects, copies);
    const names = {
      ...part,
      uses: [...new Set([...part.uses, ...computed])],
      bodies: part.bodies.filter(({ placements }) => misses(placements)),
      texts: misses([]) ? outsideOwningCharts(part.texts, type.kind) : [],
    };
    if (type.kind === 'Namespace') return mentionWarnings({ type, name, objects: [] }, names);
    const successors = group.filter(isMoved).flatMap(({ successor }) => successor ?? []);
    if (successors.length === 0) return mentionWarnings({ type, name, objects }, names);
    // A mention that fits the object in its new place too is still right.
    const unrivalled = { ...names, definitions: names.definitions.filter((one) => !copies.includes(one)) };
    const own = { ...unrivalled, namespaces: [...names.namespaces, ...copies.map((one) => one.occurrence)] };
    const stillRight = new Set(mentionWarnings({ type, name, objects: successors }, own).map(placeOf));
    return mentionWarnings({ type, name, objects }, names).filter((note) => !stillRight.has(placeOf(note)));
  });
}

function mergedParts(parts: Names[]): Names {
  const union = <Item>(itemsOf: (part: Names) => Item[]): Item[] => [...new Set(parts.flatMap(itemsOf))];
  return {
    ...parts[0]!,
    definitions: union((part) => part.definitions),
    uses: union((part) => part.uses),
    namespaces: union((part) => part.namespaces),
    openedStrings: union((part) => part.openedStrings),
    bodies: union((part) => part.bodies),
    texts: union((part) => part.texts),
  };
}

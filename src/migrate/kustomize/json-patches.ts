/** `patchesJson6902` goes last in `patches`, unless it has to run after the namespace, the names or the labels. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Build } from '../../schema/build.js';
import { describeResource } from '../../schema/resource.js';
import { itemsAt, textAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';
import { operationDifference, type Patched } from './json-patch-order.js';
import { pickedBy, targetDifference } from './json-patch-targets.js';
import { bodiesOf, changesWhenTrimmed, mayBeFor, TRIMMED } from './patch-text.js';
import { writtenPlaces } from './written-places.js';

const OLD = 'patchesJson6902';

/** Under `patches` a resource becomes known to references, and those that lack its namespace gain it. */
function referenceDifference({ resources = [] }: Patched, build: Build | undefined): string | undefined {
  const accounts = resources.flatMap(({ resource: { kind, name, namespace }, names, namespaces }) =>
    kind === 'ServiceAccount' && namespace && names.length + namespaces.length === 2 ? [name] : [],
  );
  const subjects = build?.resources.flatMap(({ resource }) => itemsAt(resource.entry.value, 'subjects')) ?? [];
  const bare = subjects.find((subject) => accounts.includes(textAt(subject, 'name')) && !textAt(subject, 'namespace'));
  return bare && `under patches, the subject ${textAt(bare, 'name')} of a binding would gain a namespace`;
}

function differenceOf(item: Value, settings: Value[], build: Build | undefined): string | undefined {
  const target = valueAt(item, 'target');
  const places = settings.flatMap((map) => writtenPlaces(map, build));
  const patched: Patched = { kind: textAt(target, 'kind'), resources: pickedBy(target, build) };
  const ofTarget = targetDifference(target, settings, places, build);
  if (ofTarget || patched.resources?.length === 0) return ofTarget;
  const bodies = bodiesOf(item, build);
  if (!bodies && places[0]) return `its file cannot be read, and it runs after ${places[0].setting}`;
  const operations = itemsAt(bodies?.[0]);
  const setsNamespace = places.some(({ path }) => path.join() === 'metadata,namespace');
  return (
    operations.map((operation) => operationDifference(operation, places, patched)).find(Boolean) ??
    (setsNamespace ? undefined : referenceDifference(patched, build))
  );
}

/** Flux adds its patches at the end of `patches`, and so after what is moved there. */
function fluxDifference(item: Value, added: Value[], build: Build | undefined): string | undefined {
  const picked = pickedBy(valueAt(item, 'target'), build) ?? [];
  const patches = added.flatMap((spec) => itemsAt(spec, 'patches'));
  const shared = picked.find(({ resource }) => patches.some((patch) => mayBeFor(patch, resource, build)));
  return (
    shared &&
    `it runs after Flux's patch of ${describeResource(shared.resource)}, and under patches would run before it`
  );
}

/** `holder` is the map that has the list. The list stays whole, as its patches may build on each other. */
export function requireSameOrder(holder: Cursor, build: Build | undefined): void {
  const added = build?.addedSettings() ?? [];
  const settings = [...(build?.settings ?? (holder.value ? [holder.value] : [])), ...added];
  for (const item of holder.key(OLD).children()) {
    const difference = differenceOf(item.value, settings, build) ?? fluxDifference(item.value, added, build);
    if (difference) throw needsPerson(item, `${difference}; move it by hand, and compare the builds`);
    if (changesWhenTrimmed(textAt(item.value, 'patch') ?? '')) throw needsPerson(item, TRIMMED);
  }
}

export function jsonPatches(root: Cursor): void {
  reshapeLines(root, [OLD, 'patches'], (map) => joinLists(map, OLD, 'patches', 'last'));
}

/** The comments by which Flux's image automation names an ImagePolicy: `# {"$imagepolicy": "namespace:name:tag"}`. */
import type { Placement } from '../repository/placements.js';
import { readComment } from '../yaml/comments.js';
import type { Names } from './names.js';
import { scalarsIn, type NameOccurrence, type NodeWithPath } from './occurrences.js';

const MARKER = /"\$imagepolicy"\s*:\s*"(?<namespace>[^":]+):(?<name>[^":]+)/d;
const IMAGE_POLICY = { kind: 'ImagePolicy', group: 'image.toolkit.fluxcd.io' };

/** No build reads a comment, so a marker has its namespace as it is written. */
const UNBUILT: Placement = { chain: [], namespaces: [], namespace: undefined, affixes: [{ prefix: '', suffix: '' }] };

export function addMarkers(names: Names, root: NodeWithPath): void {
  const { document } = root.tree;
  if (!document.text.includes('$imagepolicy')) return;
  const seen = new Set<unknown>();
  for (const { tree, route, value } of scalarsIn(root)) {
    // An alias leads to the same line again.
    if (!value.owner || seen.has(value)) continue;
    seen.add(value);
    const text = readComment(document, value.owner, 'lineComment') ?? '';
    const parts = MARKER.exec(text)?.indices?.groups;
    if (!parts?.name || !parts.namespace) continue;
    const [namespace, occurrence] = [parts.namespace, parts.name].map(([offset, end]): NameOccurrence => ({
      tree,
      route,
      text,
      offset,
      name: text.slice(offset, end),
      isInComment: true,
    })) as [NameOccurrence, NameOccurrence];
    names.namespaces.push(namespace);
    names.uses.push({
      types: [IMAGE_POLICY],
      occurrence,
      namespace: namespace.name,
      placements: [UNBUILT],
      reach: 'namespace',
    });
  }
}

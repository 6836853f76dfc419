/** The fields that a kustomization's `configurations` declare as references, under `nameReference`. */
import { resolveIn } from '../files/paths.js';
import { BuildFailure } from '../kustomize/failure.js';
import { isOfType, type NameReference } from '../kustomize/field-specs.js';
import { splitPath } from '../kustomize/field-walk.js';
import { versionOf } from '../kustomize/resource.js';
import { readConfiguration } from '../kustomize/settings/configurations.js';
import { treeOfNode } from '../kustomize/written.js';
import type { Layer } from '../repository/layer.js';
import type { Placement } from '../repository/placements.js';
import type { Repository } from '../repository/repository.js';
import type { ObjectReference } from '../schema/references/index.js';
import { groupOf, type Resource } from '../schema/resource.js';
import type { Value } from '../yaml/nodes.js';
import type { Names } from './names.js';
import { occurrencesAt, nodesAt, type NodeWithPath } from './occurrences.js';

/** kustomize goes through lists without being told to. */
function follow(located: NodeWithPath, keys: string[]): NodeWithPath[] {
  if (located.value.kind === 'seq') return nodesAt(located, '*').flatMap((item) => follow(item, keys));
  return keys.length === 0
    ? [located]
    : nodesAt(located, keys.slice(0, 1)).flatMap((inner) => follow(inner, keys.slice(1)));
}

const rulesOfLayers = new WeakMap<Layer, readonly NameReference[]>();

function rulesInFile(path: string, repository: Repository): readonly NameReference[] {
  const [document] = repository.documentsOf(path);
  try {
    return (document && readConfiguration(treeOfNode(document.root, document, path)).nameReference) ?? [];
  } catch (error) {
    if (error instanceof BuildFailure) return [];
    throw error;
  }
}

function rulesOf(layer: Layer, repository: Repository): readonly NameReference[] {
  const { configurations, folder } = layer.kustomization;
  const rules =
    rulesOfLayers.get(layer) ?? configurations.flatMap(({ text }) => rulesInFile(resolveIn(folder, text), repository));
  rulesOfLayers.set(layer, rules);
  return rules;
}

/** `known` are the references that the table has found in the resource. */
export function addConfiguredUses(
  names: Names,
  located: NodeWithPath,
  resource: Resource,
  placements: Placement[],
  known: readonly ObjectReference[],
): void {
  const { repository } = located.tree.file.about;
  const rules = new Set(placements.flatMap(({ chain }) => chain.flatMap((layer) => rulesOf(layer, repository))));
  const { apiVersion = '', kind = '' } = resource;
  const type = { group: groupOf(apiVersion), version: versionOf(apiVersion), kind };
  const taken = new Set<Value>(known.map(({ node }) => node));
  for (const rule of rules) {
    const types = [{ kind: rule.kind, group: undefined }];
    const found = rule.fieldSpecs
      .filter((spec) => isOfType(spec, type))
      .flatMap(({ path }) =>
        follow(
          located,
          splitPath(path, '/')
            .filter(Boolean)
            .map((key) => key.replace(/\[\]$/, '')),
        ),
      );
    for (const field of found.flatMap((one) => [one, ...nodesAt(one, 'name')])) {
      const [occurrence] = occurrencesAt(field, []);
      // The table knows more about the fields that it has, such as the kind beside them.
      if (!occurrence || taken.has(field.value)) continue;
      taken.add(field.value);
      names.uses.push({ types, occurrence, namespace: undefined, placements, reach: 'namespace' });
    }
  }
}

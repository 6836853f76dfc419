/** Refuses a change of labels that would break a selector: the workload's own, or that of a neighbour in its file. */
import type { Cursor } from '../../cursor/cursor.js';
import { labelsIn, selects, type Labels } from '../../schema/label-selector.js';
import { describeResource, transientResourcesOf, type Resource } from '../../schema/resource.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { KyeditError } from '../../support/errors.js';
import { copyOf, sameData } from '../../yaml/data.js';
import { valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import type { Source } from '../../yaml/source.js';

const POD_SELECTORS: Record<string, string> = {
  Service: 'selector',
  PodDisruptionBudget: 'selector',
  NetworkPolicy: 'podSelector',
};
const MENTIONS_A_KIND = new RegExp(Object.keys(POD_SELECTORS).join('|'));

interface PodSelector {
  name: string;
  namespace: string | undefined;
  selector: Value;
}

const selectorsOfFile = new WeakMap<Source, PodSelector[]>();

function resourcesAt(source: Source, index: number): Iterable<Resource> {
  try {
    return MENTIONS_A_KIND.test(source.textOf(index)) ? transientResourcesOf(source.read(index)) : [];
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}

function* podSelectorsIn(source: Source): Generator<PodSelector> {
  for (const index of source.spans.keys()) {
    for (const resource of resourcesAt(source, index)) {
      const selector = valueAt(resource.entry.value, 'spec', POD_SELECTORS[resource.kind ?? ''] ?? '');
      if (selector)
        yield { name: describeResource(resource), namespace: resource.namespace, selector: copyOf(selector) };
    }
  }
}

function neighboursOf({ document: { source }, namespace }: Resource): PodSelector[] {
  let selectors = selectorsOfFile.get(source);
  if (!selectors) {
    selectors = [...podSelectorsIn(source)];
    selectorsOfFile.set(source, selectors);
  }
  return selectors.filter((candidate) => candidate.namespace === namespace);
}

/** Runs `change`, which edits the labels `changed` at `cursor`. */
export function guardingSelectors(cursor: Cursor, changed: string[], mayReachPods: boolean, change: () => void): void {
  const { resource, draft } = cursor.scope;
  const isShared = draft.document.anchors.length > 0;
  const keys = mayReachPods || isShared ? podSpecKeys(resource) : undefined;
  if (!keys && !isShared) return change();

  const root = resource.entry.value;
  const current: Labels = (key) => labelsIn(keys && valueAt(root, ...keys.slice(0, -1), 'metadata', 'labels'))(key);
  const ownSelector = (): Value | undefined => valueAt(root, ...(keys?.slice(0, -2) ?? ['spec']), 'selector');
  const before = new Map(changed.map((key) => [key, current(key)]));
  const selector = ownSelector();
  const selectorBefore = selector && copyOf(selector);
  change();

  const name = describeResource(resource);
  if (selectorBefore && !sameData(selectorBefore, ownSelector() ?? root)) {
    throw cursor.error(
      'CONFLICT',
      `the selector of ${name} shares these labels through an anchor, and would change too; replace the alias with a copy first`,
    );
  }
  const losesOne = [...before].some(([key, value]) => value !== undefined && current(key) !== value);
  const selectors = [
    ...(selectorBefore ? [{ name, selector: selectorBefore }] : []),
    ...(losesOne ? neighboursOf(resource) : []),
  ];
  const old: Labels = (key) => (before.has(key) ? before.get(key) : current(key));
  const broken = selectors.find(
    (candidate) => selects(candidate.selector, old) && !selects(candidate.selector, current),
  );
  if (!broken) return;
  throw cursor.error(
    'CONFLICT',
    `the selector of ${broken.name} would no longer match these pods; to change both, use set`,
  );
}

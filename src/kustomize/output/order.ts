/** The order of a build's output. */
import { BuildFailure } from '../failure.js';
import type { ResourceType } from '../field-specs.js';
import type { BuiltResource } from '../resource.js';
import type { SortOptions } from '../settings/kustomization.js';

type KindOrder = NonNullable<SortOptions['kinds']>;

const DEFAULT_ORDER: KindOrder = {
  first:
    `Namespace ResourceQuota StorageClass CustomResourceDefinition ServiceAccount PodSecurityPolicy Role ClusterRole
    RoleBinding ClusterRoleBinding ConfigMap Secret Endpoints Service LimitRange PriorityClass PersistentVolume
    PersistentVolumeClaim Deployment StatefulSet CronJob PodDisruptionBudget`.split(/\s+/),
  last: ['MutatingWebhookConfiguration', 'ValidatingWebhookConfiguration'],
};

function rankOf(kind: string, { first, last }: KindOrder): number {
  const late = last.lastIndexOf(kind);
  const early = first.lastIndexOf(kind);
  return late >= 0 ? late + 1 : early >= 0 ? early - first.length : 0;
}

/** By kind, then by type, then by `keyOf`. `~` puts a missing part last. */
export function sortedByType<Item extends ResourceType>(
  items: readonly Item[],
  keyOf: (item: Item) => string = () => '',
  order: KindOrder = DEFAULT_ORDER,
): Item[] {
  const compare = (first: string, second: string): number => (first < second ? -1 : first > second ? 1 : 0);
  return items
    .map((item) => ({
      item,
      rank: rankOf(item.kind, order),
      type: `${item.group || '~G'}_${item.version || '~V'}_${item.kind || '~K'}`,
      key: keyOf(item),
    }))
    .sort(
      (first, second) => first.rank - second.rank || compare(first.type, second.type) || compare(first.key, second.key),
    )
    .map(({ item }) => item);
}

export function inOutputOrder(resources: BuiltResource[], options: SortOptions | undefined): BuiltResource[] {
  if (options?.order === 'fifo' && !options.kinds) return resources;
  if (options && options.order !== 'legacy') {
    throw new BuildFailure(
      'sortOptions needs order: fifo, or order: legacy with any legacySortOptions',
      options.origin,
    );
  }
  return sortedByType(resources, ({ namespace, name }) => `${namespace || '~X'}|${name}`, options?.kinds);
}

/** The names and namespaces that built resources had on their way through a build. */
import type { FormerNames } from '../../yaml/source.js';
import type { BuiltResource } from '../resource.js';
import { writesAt } from '../tree/history.js';
import { builtTextAt } from '../tree/tree.js';

function textsWrittenAt({ root }: BuiltResource, key: string): string[] {
  return writesAt(root, ['metadata', key]).map(({ value }) => builtTextAt(value));
}

/**
 * By the position of a resource. A name that a resource of the same kind has now is left out, as is a namespace that is
 * still in use: beside `web`, its copy `canary-web` does not answer to `web`.
 */
export function formerNamesAmong(resources: readonly BuiltResource[]): (index: number) => FormerNames | undefined {
  const presentNames = new Set(resources.map(({ kind, name }) => `${kind}/${name}`));
  const presentNamespaces = new Set(resources.map(({ namespace }) => namespace));
  const formerNamesOf = (resource: BuiltResource): FormerNames => ({
    names: [...resource.history.map(({ name }) => name), ...textsWrittenAt(resource, 'name')].filter(
      (name) => name !== '' && !presentNames.has(`${resource.kind}/${name}`),
    ),
    namespaces: textsWrittenAt(resource, 'namespace').filter((name) => name !== '' && !presentNamespaces.has(name)),
  });
  const known: FormerNames[] = [];
  return (index) => resources[index] && (known[index] ??= formerNamesOf(resources[index]));
}

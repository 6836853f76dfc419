/** The suffix that kustomize gives a generated resource, from its final content. */
import type { Data } from '../../yaml/data.js';
import { withMetadata } from '../metadata.js';
import type { ResourceSet } from '../resource-set.js';
import { withIdentityRecorded, withRoot, type BuiltResource } from '../resource.js';
import { writtenBy } from '../tree/origin.js';
import { builtData, printAsGoJson } from '../tree/scalars.js';
import { builtAt, type BuiltValue } from '../tree/tree.js';

/** kustomize swaps the digits and vowels that could spell a word. */
const SWAPPED: Record<string, string> = { 0: 'g', 1: 'h', 3: 'k', a: 'm', e: 't' };

const dataOf = (value: BuiltValue | undefined): Data =>
  !value ? '' : value.kind === 'scalar' ? value.text : builtData(value);

export function hashOf({ kind, root }: BuiltResource): string {
  const content: Record<string, Data> = { kind, name: '', data: dataOf(builtAt(root, 'data')) };
  if (kind === 'Secret') content.type = dataOf(builtAt(root, 'type'));
  const extraKey = kind === 'Secret' ? 'stringData' : 'binaryData';
  const extra = builtAt(root, extraKey);
  if (extra?.kind === 'map') content[extraKey] = builtData(extra);
  const digest = process
    .getBuiltinModule('node:crypto')
    .createHash('sha256')
    .update(printAsGoJson(content))
    .digest('hex');
  return digest.slice(0, 10).replace(/[013ae]/g, (digit) => SWAPPED[digit]!);
}

export function addHashes(resources: ResourceSet): void {
  resources.update((resource) => {
    if (!resource.needsHash) return resource;
    const origin = writtenBy('hash', resource.root.origin);
    const root = withMetadata(resource.root, ['name'], `${resource.name}-${hashOf(resource)}`, origin);
    return withRoot(withIdentityRecorded(resource), root);
  });
}

/** The documents that a selection skips even if they match, as nobody means to select them. */
import type { FileContext } from '../../schema/file-context.js';
import { isNamedAsValues } from '../../schema/helm/places.js';
import { isKubeconfig, type Resource } from '../../schema/resource.js';
import { isToolConfiguration } from '../../schema/tool-groups.js';
import { valueAt } from '../../yaml/lookup.js';
import type { Document } from '../../yaml/source.js';
import type { Selector } from './selection.js';

export interface Provenance {
  file?: FileContext;
  /** Whether a folder or glob brought the file in. */
  isFound?: boolean;
  /** Whether the run removes what it selects. */
  removes?: boolean;
}

/** Values may have a key `kind`, as in `kind: DaemonSet`, but have no `metadata.name`. */
function isValues({ name, apiVersion, entry, document }: Resource, file: FileContext | undefined): boolean {
  const { file: path = '', locationOf } = document.source.options;
  const isWholeFile = entry === document.holder && locationOf === undefined;
  if (name !== undefined || !isWholeFile || document.template) return false;
  if (apiVersion === undefined && isNamedAsValues(path.replace(/^.*[\\/]/s, ''))) return true;
  return file?.chartOfValues() !== undefined;
}

function isResource(resource: Resource, { file, isFound }: Provenance): boolean {
  const { kind, apiVersion, entry, document } = resource;
  if (kind === undefined || isKubeconfig(entry.value) || file?.impliedType(resource)) return false;
  if (isToolConfiguration(apiVersion) || apiVersion === 'builtin' || isValues(resource, file)) return false;
  if (!isFound) return true;
  // A CI file may have a kind too, as in `kind: pipeline`.
  const hasMetadata = document.template !== undefined || valueAt(entry.value, 'metadata') !== undefined;
  return hasMetadata && !file?.isData();
}

export function isOutOfReach(resource: Resource, selectors: readonly Selector[], provenance: Provenance): boolean {
  const { file, isFound, removes } = provenance;
  const sparesValues = (removes && isFound) || selectors.some(({ isByKind }) => isByKind);
  if (sparesValues && resource.kind !== undefined && isValues(resource, file)) return true;
  if (!selectors.some(({ excludes }) => excludes) || selectors.some(({ includes }) => includes)) return false;
  // `set values.yaml --where '!image.tag'` asks about the named file's own keys.
  const wouldDeleteFile = removes === true && resource.document.source.spans.length === 1;
  if (!isFound && !wouldDeleteFile && selectors.every(({ asksOnlyOfOtherKeys }) => asksOnlyOfOtherKeys)) return false;
  return !isResource(resource, provenance);
}

/** A table for `kyedit test`. The manifests in its rows are samples. */
export function isTestTable({ root }: Document): boolean {
  const first = root.kind === 'seq' ? root.entries[0]?.value : undefined;
  return valueAt(first, 'input') !== undefined && (valueAt(first, 'edits') ?? valueAt(first, 'recipe')) !== undefined;
}

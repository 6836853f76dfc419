import type { Wording } from '../options/wording.js';
import type { Path } from '../path/path.js';
import { CHART, type Catalog } from '../schema/catalog.js';
import { withImpliedType, type FileContext } from '../schema/file-context.js';
import { isKubeconfig, type Resource } from '../schema/resource.js';
import type { Schema } from '../schema/schema.js';
import type { Draft } from '../yaml/draft.js';
import { valueAt } from '../yaml/lookup.js';
import type { ChangeLog } from './change-log.js';
import type { Cursor } from './cursor.js';
import type { PatchGuard } from './guards/patch-guard.js';
import type { KeptStrings } from './kept-strings.js';
import type { ListsAsRead } from './lists-as-read.js';

/** What to do when a path goes through an alias: edit the anchor, or edit a copy. */
export type AliasMode = 'follow' | 'detach';

/** What one operation on one resource works with. */
export interface Scope {
  draft: Draft;
  resource: Resource;
  /** Undefined when schemas are off. */
  catalog: Catalog | undefined;
  wording: Wording;
  file?: FileContext;
  /** For a file that a folder or glob brought in. */
  patchGuard?: PatchGuard;
  /** A query reads on where an edit has to stop, as at a duplicate key. */
  isQuery?: boolean;
  /** The edit goes to several kinds, or selects among several documents, and so may be meant for another resource. */
  isOneOfSeveral?: boolean;
  /** Whether the operation's selection includes another resource. */
  isSelected?(resource: Resource): boolean;
  aliases?: AliasMode;
  container?: string;
  base64?: boolean;
  /** Inside a string: the cursor at that string. */
  holder?: Cursor;
  /** Inside a string: the resource that was selected, around all strings. */
  outermost?: Resource;
  /** Inside a string: the path to it, and `::`. */
  prefix?: Path;
  /** For each string that was opened with `::`, the function that writes it back. The last is the innermost. */
  closers?: (() => void)[];
  /** For an operation that `staysInString`: the strings that stay open for the next one. */
  keptStrings?: KeptStrings;
  /** Where several removals share their indexes. */
  listsAsRead?: ListsAsRead;
  changeLog?: ChangeLog;
  /** Hears the key of each list that is made in order to add an item. */
  onListStarted?(key: string): void;
}

export function schemaOf({
  catalog,
  resource,
  file,
}: Pick<Scope, 'catalog' | 'resource' | 'file'>): Schema | undefined {
  if (file?.isChartFile(resource)) return catalog?.definition(CHART);
  const { apiVersion, kind, entry } = withImpliedType(resource, file);
  if (apiVersion !== undefined && kind !== undefined) {
    // A chart that chooses the version by an action means the kind that everyone knows by that name.
    const version = apiVersion.includes('{{') ? catalog?.stableVersionsOf(kind).at(-1) : undefined;
    return catalog?.schemaOf(version ?? apiVersion, kind);
  }
  return catalog && isKubeconfig(entry.value) && (kind !== undefined || valueAt(entry.value, 'current-context'))
    ? catalog.schemaOf('v1', 'Config')
    : undefined;
}

/** Whether it is an object of the API, unlike a values file or a kustomization. */
export function isApiResource({ resource, catalog }: Scope): boolean {
  const { apiVersion = '', kind, entry } = resource;
  return (
    kind !== undefined && (valueAt(entry.value, 'metadata') ?? catalog?.record(apiVersion, kind)?.plural) !== undefined
  );
}

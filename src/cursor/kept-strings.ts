/** Keeps a long string open from one `::` operation to the next, so that thousands of them read and write it once. */
import type { Path } from '../path/path.js';
import type { Draft } from '../yaml/draft.js';
import { isFresh, type Entry } from '../yaml/nodes.js';
import type { Cursor } from './cursor.js';

/** A shorter string is cheap to read again. No name or label, by which resources are selected, is this long. */
const KEPT_FROM = 1024;

/** Whether the path leads into a string without looking at the text of any. */
export function leadsIntoString(path: Path): boolean {
  const string = path.findIndex(({ kind }) => kind === 'embedded');
  return string > 0 && path.slice(0, string).every(({ kind }) => kind !== 'match' && kind !== 'any-depth');
}

export interface KeptString {
  draft: Draft;
  writeBack(): void;
}

/** While a string is kept, its node is out of date. So call `writeBack` before anything but `::` may read it. */
export class KeptStrings {
  private readonly kept = new Map<Entry, KeptString>();

  /** `looksForNested` if a selection may search the strings for resources. */
  constructor(
    private readonly looksForNested: boolean,
    readonly isEncoded: boolean,
  ) {}

  at({ entry }: Cursor): KeptString | undefined {
    return entry && this.kept.get(entry);
  }

  /** Only a string that an earlier operation has written is kept, as that has shown that it can be written. */
  keep({ entry, value, text = '', scope }: Cursor, string: KeptString): boolean {
    if (!entry || !value || !isFresh(value) || text.length < KEPT_FROM) return false;
    const { document } = string.draft;
    if (scope.draft.document.anchors.length > 0 || document.template) return false;
    if (this.looksForNested && document.text.includes('apiVersion')) return false;
    this.kept.set(entry, string);
    return true;
  }

  /** Returns the function that undoes all that happens in the strings from now on. */
  checkpoint(): () => void {
    const revisions = new Map([...this.kept.values()].map(({ draft }) => [draft, draft.revision]));
    return () => {
      for (const { draft } of this.kept.values()) {
        draft.rollBack(revisions.get(draft) ?? 0);
        draft.notes.length = 0;
      }
    };
  }

  writeBack(): void {
    for (const string of this.kept.values()) string.writeBack();
    this.kept.clear();
  }
}

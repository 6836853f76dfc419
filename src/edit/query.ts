/** Reads values by path. */
import { Cursor, type ExistingCursor } from '../cursor/cursor.js';
import { isNotApplicable } from '../cursor/not-applicable.js';
import { notFound, resolve } from '../cursor/resolve.js';
import type { Given } from '../options/field.js';
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { parsePath } from '../path/parse.js';
import type { Path } from '../path/path.js';
import { Catalog } from '../schema/catalog.js';
import { KyeditError, type Note } from '../support/errors.js';
import { Draft } from '../yaml/draft.js';
import type { Document, Source } from '../yaml/source.js';
import { strayByteWarnings } from '../yaml/warnings.js';
import { firstKeyOf } from './operation-helpers/at-existing.js';
import { PATH_FIELDS } from './operations/definition.js';
import { documentsIn } from './select/candidates.js';
import { ResourceMatcher } from './select/resource-matcher.js';
import type { Provenance } from './select/reach.js';
import { lacksAny } from './select/required-words.js';
import { Selector, type Selection } from './select/selection.js';

export type QueryOptions = Selection &
  Given<typeof PATH_FIELDS> & {
    wording?: Wording;
    /** `false` leaves nested resources out. */ nested?: boolean;
    /** Words without which a document has no answer. */ needsAll?: readonly string[];
  };

type Visitor = (root: Cursor, paths: number[]) => void;

/** The indexes of the paths that are about the same resources. */
interface PathGroup {
  paths: number[];
  firstKey: string | undefined;
}

export class Query {
  readonly notes: Note[] = [];
  readonly selector: Selector;

  constructor(
    private readonly options: QueryOptions = {},
    private readonly catalog: Catalog = new Catalog(),
  ) {
    this.selector = new Selector(options, catalog);
  }

  /** True only if nothing that is written in `text` can be part of the answer. */
  rulesOut(text: string): boolean {
    const { needsAll } = this.options;
    return this.selector.rulesOut(text) || (needsAll !== undefined && lacksAny(text, needsAll));
  }

  /**
   * Visits the root of each selected resource. `firstKeys` has the first key of each path that is asked for. A path that
   * starts at `items` is about a List and the others are about its items, so the visitor gets the indexes of its paths.
   */
  visit(source: Source, firstKeys: (string | undefined)[], visitor: Visitor, provenance: Provenance = {}): void {
    const groups = [false, true]
      .map((inItems) => firstKeys.flatMap((key, at) => ((key === 'items') === inItems ? at : [])))
      .filter((paths) => paths.length > 0)
      .map((paths) => ({ paths, firstKey: firstKeys[paths[0]!] }));
    const rulesOut = (text: string): boolean => this.rulesOut(text);
    for (const document of documentsIn(source, { rulesOut, mayConcern: (text) => !rulesOut(text) })) {
      this.visitDocument(document, groups, visitor, provenance);
    }
  }

  private visitDocument(document: Document, groups: PathGroup[], visitor: Visitor, provenance: Provenance): void {
    const { file } = provenance;
    const { container, schema, base64, nested, wording = FIELD_WORDING } = this.options;
    const catalog = schema === false ? undefined : this.catalog;
    const draft = new Draft(document);
    const matcher = new ResourceMatcher(draft, this.selector, false, provenance);
    let isSelected = false;
    for (const { paths, firstKey } of groups) {
      for (const { outer, resource, open } of matcher.pick(undefined, firstKey)) {
        if (resource !== outer && nested === false) continue;
        isSelected = true;
        const scope = { draft, resource: outer, catalog, container, base64, wording, file, isQuery: true };
        visitor(open(Cursor.root(scope)), paths);
      }
    }
    if (isSelected) for (const note of draft.notes.concat(strayByteWarnings(document))) this.notes.push(note);
  }
}

const exists = (cursor: Cursor): cursor is ExistingCursor => cursor.exists();

/** A path of a query, and the reason if the path never matches. */
export class Lookup {
  readonly path: Path;
  readonly firstKey: string | undefined;
  isFound = false;
  private miss: Cursor | KyeditError | undefined;

  constructor(readonly text: string) {
    this.path = parsePath(text);
    this.firstKey = firstKeyOf(this.path);
  }

  /** What the path names, as far as it exists. */
  in(root: Cursor): ExistingCursor[] {
    return this.follow(root, this.path);
  }

  private follow(root: Cursor, path: Path): ExistingCursor[] {
    try {
      const cursors = resolve(root, path);
      const found = cursors.every(exists) ? cursors : cursors.filter(exists);
      this.isFound ||= found.length > 0;
      if (found.length === 0) this.miss ??= cursors[0];
      return found;
    } catch (error) {
      if (!isNotApplicable(error)) throw error;
      if (error.code !== 'WRONG_KIND' || !this.miss) this.miss = error;
      return [];
    }
  }

  /** As `in`, but with an undefined for each item of a `[*]` that lacks the rest of the path. */
  inEachItem(cursor: Cursor, from: number = 0): (ExistingCursor | undefined)[] {
    const wildcard = this.path.findIndex((step, at) => at >= from && step.kind === 'every');
    const found = this.follow(cursor, this.path.slice(from, wildcard < 0 ? undefined : wildcard + 1));
    if (found.length === 0) return [undefined];
    return wildcard < 0 ? found : found.flatMap((item) => this.inEachItem(item, wildcard + 1));
  }

  get absence(): KyeditError {
    if (this.miss instanceof Cursor) return notFound(this.miss);
    return this.miss ?? new KyeditError('NOT_FOUND', `nothing matches ${this.text}`);
  }
}

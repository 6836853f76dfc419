/** Reads values by path. */
import { KyeditError, type Note } from '../errors.js';
import type { Given } from '../options/field.js';
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { parsePath } from '../path/parse.js';
import type { Path } from '../path/path.js';
import { Catalog } from '../schema/catalog.js';
import { Draft } from '../yaml/draft.js';
import type { Source } from '../yaml/source.js';
import { strayByteWarnings } from '../yaml/warnings.js';
import { Cursor, type ExistingCursor } from './cursor/cursor.js';
import { notFound, resolve } from './cursor/resolve.js';
import { PATH_FIELDS } from './operations/definition.js';
import { firstKeyOf } from './operations/support/at-existing.js';
import { candidatesIn, documentsIn } from './select/candidates.js';
import { isNotApplicable } from './select/match-count.js';
import { Selector, type Selection } from './select/selection.js';

export type QueryOptions = Selection & Given<typeof PATH_FIELDS> & { wording?: Wording };

export class Query {
  readonly notes: Note[] = [];
  readonly selector: Selector;

  constructor(
    private readonly options: QueryOptions = {},
    private readonly catalog: Catalog = new Catalog(),
  ) {
    this.selector = new Selector(options, catalog);
  }

  /**
   * Visits the root of each selected resource. `firstKeys` has the first key of each path that is asked for. A path that
   * starts at `items` is about a List and the others are about its items, so the visitor gets the indexes of its paths.
   */
  visit(source: Source, firstKeys: (string | undefined)[], visitor: (root: Cursor, paths: number[]) => void): void {
    const { container, schema, base64, wording = FIELD_WORDING } = this.options;
    const catalog = schema === false ? undefined : this.catalog;
    const groups = [false, true]
      .map((inItems) => firstKeys.flatMap((key, at) => ((key === 'items') === inItems ? at : [])))
      .filter((group) => group.length > 0);
    for (const document of documentsIn(source, (text) => this.selector.rulesOut(text))) {
      const draft = new Draft(document);
      let isSelected = false;
      for (const group of groups) {
        for (const resource of candidatesIn(draft.document, [this.selector], firstKeys[group[0]!])) {
          isSelected = true;
          visitor(Cursor.root({ draft, resource, catalog, container, base64, wording, isQuery: true }), group);
        }
      }
      if (isSelected) for (const note of draft.notes.concat(strayByteWarnings(document))) this.notes.push(note);
    }
  }
}

/** One path of a query, and why it found nothing, if it never does. */
export class Lookup {
  readonly path: Path;
  readonly firstKey: string | undefined;
  isFound = false;
  private explain: (() => KyeditError) | undefined;

  constructor(readonly text: string) {
    this.path = parsePath(text);
    this.firstKey = firstKeyOf(this.path);
  }

  /** What the path names, as far as it exists. */
  in(root: Cursor): ExistingCursor[] {
    try {
      const cursors = resolve(root, this.path);
      const found = cursors.filter((cursor) => cursor.exists());
      this.isFound ||= found.length > 0;
      const [first] = cursors;
      if (found.length === 0 && first) this.explain ??= () => notFound(first);
      return found;
    } catch (error) {
      if (!isNotApplicable(error)) throw error;
      if (error.code !== 'WRONG_KIND' || !this.explain) this.explain = () => error;
      return [];
    }
  }

  get absence(): KyeditError {
    return this.explain?.() ?? new KyeditError('NOT_FOUND', `nothing matches ${this.text}`);
  }
}

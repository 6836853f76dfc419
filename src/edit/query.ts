/** Reads values by path. */
import { KyeditError, type Note } from '../errors.js';
import { parsePath } from '../path/parse.js';
import type { Path } from '../path/path.js';
import { Catalog } from '../schema/catalog.js';
import { Draft } from '../yaml/draft.js';
import type { Source } from '../yaml/source.js';
import { strayByteWarnings } from '../yaml/warnings.js';
import { candidatesIn, documentsIn } from './select/candidates.js';
import { Cursor } from './cursor/cursor.js';
import { firstKeyOf } from './operations/support/at-existing.js';
import { notFound, resolve } from './cursor/resolve.js';
import { Selector, type Selection } from './select/selection.js';
import { isNotApplicable } from './select/match-count.js';

export interface QueryOptions extends Selection {
  container?: string;
  schema?: boolean;
  /** Decodes the value or, in a path with `::`, the string before that. */
  base64?: boolean;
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

  /** Visits the root of each selected resource, with the positions among `firstKeys` of the paths that it is for. */
  visit(source: Source, firstKeys: (string | undefined)[], visitor: (root: Cursor, paths: number[]) => void): void {
    const { container, schema, base64 } = this.options;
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
          visitor(Cursor.root({ draft, resource, catalog, container, base64, isQuery: true }), group);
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

  /** The places that exist. */
  in(root: Cursor): Cursor[] {
    try {
      const cursors = resolve(root, this.path);
      const found = cursors.filter((cursor) => cursor.entry);
      this.isFound ||= found.length > 0;
      if (found.length === 0 && cursors[0]) this.explain ??= () => notFound(cursors[0]!);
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

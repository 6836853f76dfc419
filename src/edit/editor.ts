/** Runs operations over texts: text in, text out. */
import { KyeditError, noteOf, type Note } from '../errors.js';
import { printPath, type Path } from '../path/path.js';
import { Catalog } from '../schema/catalog.js';
import { describeResource, isEncrypted, type Resource } from '../schema/resource.js';
import { copyOf } from '../yaml/data.js';
import { Draft } from '../yaml/draft.js';
import type { Node, Span, Value } from '../yaml/nodes.js';
import { Source, type Document, type SourceOptions } from '../yaml/source.js';
import { applySplices, type Splice } from '../yaml/splice/splice.js';
import { duplicateKeyWarnings, strayByteWarnings } from '../yaml/warnings.js';
import { OperationIndex } from './select/operation-index.js';
import { candidatesIn, documentsIn } from './select/candidates.js';
import { Cursor } from './cursor/cursor.js';
import type { PreparedOperation, CommonFields } from './operations/definition.js';
import { prepare, type Operation } from './operations/index.js';
import { parsePrecondition, type Precondition } from './precondition.js';
import type { Scope } from './cursor/scope.js';
import { redacted, sensitiveParts } from '../schema/secrets.js';
import { Selector } from './select/selection.js';
import { isNotApplicable, MatchCount } from './select/match-count.js';

export interface EditorOptions extends CommonFields {
  /** Edits a SOPS-encrypted document, although that breaks its checksum. */
  force?: boolean;
  /** Lists each change in the result, with credentials hidden or shown. */
  report?: 'hide-secrets' | 'show-secrets';
  /** The result will be applied: `takers` are listed, and a resource with no namespace counts as in the one selected. */
  isForCluster?: boolean;
}

export interface Change {
  resource: string;
  path: string;
  old: Value | undefined;
  new: Value | undefined;
}

export interface TextEdit {
  source: Source;
  splices: Splice[];
  /** The whole result. */
  text: string;
  notes: Note[];
  changes: Change[];
  /** For each document that changed: the parts of it that may hold credentials, before and after. */
  documents: Map<number, [Span[], Span[]]>;
  /** Whether it holds a SOPS document, be it one that no operation was for. */
  isEncrypted?: boolean;
  /** For each document that took an edit: which items of a List did, or undefined for the document itself. */
  editedResources?: Map<number, Set<number | undefined>>;
}

interface Task {
  action: PreparedOperation;
  common: CommonFields;
  selectors: Selector[];
  preconditions: Precondition[];
  /** Whether it may go to any number of a file's documents, not just to one. */
  isSelective: boolean;
  /** Over all texts. */
  matches: MatchCount;
}

const FEW_OPERATIONS = 16;

const preconditionsOf = (fields: CommonFields): Precondition[] => [fields.if ?? []].flat().map(parsePrecondition);

export class Editor {
  private readonly tasks: Task[];
  private readonly operationIndex: OperationIndex;
  private readonly selector: Selector;
  private readonly preconditions: Precondition[];

  constructor(
    operations: readonly Operation[],
    private readonly options: EditorOptions = {},
    private readonly catalog: Catalog = new Catalog(),
  ) {
    if (!Array.isArray(operations)) throw new KyeditError('USAGE', 'the operations have to be a list');
    this.selector = new Selector(options, catalog, options.isForCluster);
    this.preconditions = preconditionsOf(options);
    const none = new Selector({}, catalog);
    this.tasks = operations.map((operation: Operation) => {
      const { action, common } = prepare(operation);
      const selects = ['select', 'labels', 'namespace', 'doc', 'all'].some((field) => field in common);
      const selectors = [this.selector, selects ? new Selector(common, catalog) : none];
      const isSelective = selectors.some((selector) => selector.isGiven) || action.isEverywhere === true;
      return {
        action,
        common,
        selectors,
        preconditions: preconditionsOf(common),
        isSelective,
        matches: new MatchCount(),
      };
    });
    this.operationIndex = new OperationIndex(this.tasks.map((task) => task.selectors[1]!.names));
  }

  /** Whether every operation says which documents it is for, as an edit of a folder has to. */
  get isSelective(): boolean {
    return this.tasks.every((task) => task.isSelective);
  }

  /** True only if no operation can concern anything written in `text`. */
  rulesOut(text: string): boolean {
    return this.selector.rulesOut(text) || this.tasks.every((task) => task.selectors[1]!.rulesOut(text));
  }

  /** Throws unless the whole text can be edited as asked. */
  edit(text: string, sourceOptions?: SourceOptions): TextEdit {
    const source = new Source(text, sourceOptions);
    const result: TextEdit = {
      source,
      splices: [],
      text,
      notes: [],
      changes: [],
      documents: new Map(),
    };
    const matchCounts: MatchCount[] = [];
    // Asking each of many selections about a text costs more than reading it.
    const documents = documentsIn(source, (part) => this.rulesOut(part), this.tasks.length <= FEW_OPERATIONS);
    for (const document of documents) this.editDocument(document, matchCounts, result);
    this.tasks.forEach((task, at) => {
      const matches = matchCounts[at];
      if (task.isSelective) return matches && task.matches.add(matches);
      matches?.requireOne();
      const note = (matches ?? new MatchCount()).requireSome(task.action.isOptional ?? false, '', source.options.file);
      if (note) result.notes.push(note);
    });
    result.text = applySplices(text, result.splices);
    return result;
  }

  /** Call it after the last text: throws if a selection found no document in any of them. */
  finish(file?: string): Note[] {
    return this.tasks.flatMap(({ isSelective, matches, action, selectors }) => {
      const selection = selectors.join(' ').trim();
      return (isSelective && matches.requireSome(action.isOptional ?? false, selection, file)) || [];
    });
  }

  private editDocument(document: Document, matchCounts: MatchCount[], result: TextEdit): void {
    const draft = new Draft(document);
    const sensitive = sensitiveParts(document);
    result.isEncrypted ||= isEncrypted(document.root);
    const failures = this.preconditions.length > 0 ? this.failuresIn(draft) : undefined;
    for (
      let at = this.operationIndex.next(document, -1);
      at !== undefined;
      at = this.operationIndex.next(document, at)
    ) {
      const task = this.tasks[at]!;
      for (const resource of candidatesIn(document, task.selectors, task.action.firstKey)) {
        this.apply(
          task,
          this.scopeOf(task, draft, resource),
          (matchCounts[at] ??= new MatchCount(!task.isSelective)),
          result,
          failures?.get(resource.entry),
        );
      }
    }
    const splices = draft.finish();
    if (splices.length > 0) {
      for (const note of duplicateKeyWarnings(document).concat(strayByteWarnings(document))) draft.notes.push(note);
      result.documents.set(document.index, [sensitive, sensitiveParts(draft.result!)]);
    }
    for (const splice of splices) result.splices.push(splice);
    for (const note of draft.notes) result.notes.push(note);
  }

  /** The edit's own preconditions are about the document as it was read. */
  private failuresIn(draft: Draft): Map<Resource['entry'], KyeditError | undefined> {
    const failures = new Map<Resource['entry'], KyeditError | undefined>();
    for (const task of this.tasks) {
      for (const resource of candidatesIn(draft.document, task.selectors, task.action.firstKey)) {
        if (!failures.has(resource.entry))
          failures.set(resource.entry, firstFailure(this.preconditions, this.scopeOf(task, draft, resource)));
      }
    }
    return failures;
  }

  private scopeOf({ common }: Task, draft: Draft, resource: Resource): Scope {
    const { options } = this;
    return {
      draft,
      resource,
      catalog: (common.schema ?? options.schema) === false ? undefined : this.catalog,
      aliases: common.aliases ?? options.aliases,
      container: common.container ?? options.container,
      base64: common.base64 ?? options.base64,
      isSecret: resource.kind === 'Secret',
      closers: [],
    };
  }

  private apply(
    task: Task,
    scope: Scope,
    matches: MatchCount,
    result: TextEdit,
    failed: KyeditError | undefined,
  ): void {
    const { draft, resource } = scope;
    const { changes } = result;
    const { revision } = draft;
    const noted = draft.notes.length;
    const changed = changes.length;
    const isLocked = !this.options.force && isEncrypted(draft.document.root);
    if (this.options.report) scope.onChange = (...change) => changes.push(this.describe(resource, ...change));
    const failure = failed ?? (task.preconditions.length > 0 ? firstFailure(task.preconditions, scope) : undefined);
    try {
      task.action.apply(Cursor.root(scope));
      while (scope.closers!.length > 0) scope.closers!.pop()!();
    } catch (error) {
      if (!isNotApplicable(error)) throw isLocked ? encrypted(draft.document) : (failure ?? error);
      draft.rollBack(revision);
      [draft.notes.length, changes.length] = [noted, changed];
      if (task.isSelective && error.code === 'WRONG_SHAPE' && resource.entry.value.kind === 'map') {
        draft.notes.push(noteOf(error, 'warning', 'left as it is'));
      }
      return matches.missed(error);
    }
    if (isLocked) throw encrypted(draft.document);
    if (failure) throw failure;
    matches.took(resource);
    if (!this.options.isForCluster) return;
    const { document, entry } = resource;
    const editedResources = (result.editedResources ??= new Map());
    editedResources.set(
      document.index,
      (editedResources.get(document.index) ?? new Set()).add(entry.parent?.entries.indexOf(entry)),
    );
  }

  private describe(resource: Resource, path: Path, old: Node | undefined, fresh: Node | undefined): Change {
    const keys = path.flatMap((step) => (step.kind === 'key' ? step.key : []));
    const shown = (node: Node | undefined): Value | undefined =>
      node && (this.options.report === 'show-secrets' ? copyOf(node) : redacted(resource, keys, node));
    return { resource: describeResource(resource), path: printPath(path), old: shown(old), new: shown(fresh) };
  }
}

function firstFailure(preconditions: Precondition[], scope: Scope): KyeditError | undefined {
  return preconditions.map((failure) => failure(scope)).find(Boolean);
}

function encrypted(document: Document): KyeditError {
  const reason = 'this is encrypted with SOPS, and any edit breaks its checksum; edit it with sops, or pass --force';
  return document.error('ENCRYPTED', reason, document.root);
}

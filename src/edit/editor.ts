/** Runs operations over texts: text in, text out. */
import { CopiedSecretTexts } from '../cursor/copied-secrets.js';
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { Catalog } from '../schema/catalog.js';
import { isEncrypted } from '../schema/resource.js';
import { takesPlainEdits } from '../schema/sops.js';
import { KyeditError, type Note } from '../support/errors.js';
import { Source, type Document, type SourceOptions } from '../yaml/source.js';
import { applySplices } from '../yaml/splice/splice.js';
import type { CopySource } from './copy/source.js';
import { DocumentEdit, type EditorOptions, type Run } from './document-edit.js';
import type { EditContext } from './edit-context.js';
import { editItems, windowsFor } from './list-edit.js';
import type { PreparedOperation } from './operations/definition.js';
import type { Operation } from './operations/index.js';
import type { ReadyOperation } from './operations/ready.js';
import { parsePreconditions, type Precondition } from './precondition.js';
import { cutRemovedDocuments } from './removed-documents.js';
import { documentsIn } from './select/candidates.js';
import { MatchCount } from './select/match-count.js';
import { FEW_OPERATIONS, OperationIndex } from './select/operation-index.js';
import { mayHoldAny } from './select/required-words.js';
import { Selector } from './select/selection.js';
import { prepareTasks, type Task } from './task.js';
import type { TextEdit } from './text-edit.js';

export type { TextEdit };

export class Editor {
  private readonly run: Run;
  private readonly tasks: Task[];
  private readonly reviewers: PreparedOperation[];
  private readonly index: OperationIndex;
  private readonly preconditions: Precondition[];

  constructor(
    operations: readonly (Operation | ReadyOperation)[],
    options: EditorOptions = {},
    catalog: Catalog = new Catalog(),
  ) {
    if (!Array.isArray(operations)) throw new KyeditError('USAGE', 'the operations have to be a list');
    const wording = options.wording ?? FIELD_WORDING;
    const selector = new Selector(options, catalog, options.isForCluster);
    this.preconditions = parsePreconditions(options.if);
    this.tasks = operations.flatMap((operation: Operation | ReadyOperation) =>
      prepareTasks(operation, selector, catalog, wording),
    );
    if (this.removesResources) this.requireRemovalsAreMeant(options, wording);
    const looksForNested = selector.reachesNested || this.tasks.some((task) => task.selector.reachesNested);
    this.run = {
      looksForNested,
      removesResources: this.removesResources,
      options,
      wording,
      catalog,
      selector,
      hasSeveralTasks: this.tasks.length > 1,
    };
    this.reviewers = this.tasks.flatMap(({ operation }) => (operation.review ? operation : []));
    const copiedTexts = new Map<string, Source>();
    for (const copySource of this.copySources) copySource.texts = copiedTexts;
    this.index = new OperationIndex(this.tasks.map((task) => task.selector.selection));
  }

  /** Whether every operation says which documents it is for, as an edit of a folder has to. */
  get isSelective(): boolean {
    return this.tasks.every((task) => task.isSelective);
  }

  /** Undefined when schemas are off. */
  get catalog(): Catalog | undefined {
    return this.run.options.schema === false ? undefined : this.run.catalog;
  }

  get removesResources(): boolean {
    return this.tasks.some(({ operation }) => operation.removesResource);
  }

  get copySources(): CopySource[] {
    return this.tasks.flatMap(({ operation }) => operation.copySource ?? []);
  }

  /** A secret that an operation copies or moves stays hidden in what is read with these options. */
  withCopiedSecrets(options: SourceOptions = {}): SourceOptions {
    const sets = this.tasks.flatMap(({ operation }) => operation.copiedSecrets ?? []);
    if (sets.length === 0) return options;
    const copiedSecretsOf = (index: number): ReadonlySet<string> =>
      new CopiedSecretTexts([...sets, options.copiedSecretsOf?.(index) ?? []].flatMap((texts) => [...texts]));
    return { ...options, copiedSecretsOf };
  }

  /** True only if no operation can concern anything written in `text`. */
  rulesOut(text: string): boolean {
    return this.run.selector.rulesOut(text) || this.tasks.every((task) => task.selector.rulesOut(text));
  }

  /**
   * For a text that cannot be read. In one that `isFound` in a folder, lacking what an operation needs counts too, unless
   * a kind is asked for by name.
   */
  mayConcern(text: string, isFound: boolean = true): boolean {
    if (this.run.selector.rulesOut(text)) return false;
    return this.tasks.some(
      ({ selector, operation }) =>
        !selector.rulesOut(text) &&
        (!isFound ||
          this.run.selector.reachesNested ||
          selector.reachesNested ||
          mayHoldAny(text, operation.needsOneOf)),
    );
  }

  /** Throws unless the whole text can be edited as asked. */
  edit(text: string, sourceOptions?: SourceOptions, context: EditContext = {}): TextEdit {
    const source = new Source(text, this.withCopiedSecrets(sourceOptions));
    const result: TextEdit = { source, splices: [], text, notes: [], changes: [], documents: new Map() };
    const counts = new Map<Task, MatchCount>();
    const rulesOut = (part: string): boolean => this.tasks.length <= FEW_OPERATIONS && this.rulesOut(part);
    // Such a file is still read, to find out whether it is broken or encrypted.
    const isRuledOut = context.isFound && source.fastPaths.passOver && !source.template && rulesOut(text);
    const mayConcern = (part: string): boolean => this.mayConcern(part, context.isFound);
    const edit = (document: Document): DocumentEdit =>
      this.runTasks(new DocumentEdit(document, this.run, result, context), counts);
    for (const document of documentsIn(source, { rulesOut, mayConcern })) {
      result.isEncrypted ||= isEncrypted(document.root) && !takesPlainEdits(document.root);
      if (isRuledOut) continue;
      const windows = this.gainsByItems(document) && windowsFor(document, this.tasks, this.run);
      if (windows) editItems(document, windows, { rulesOut, edit }, result);
      else edit(document).finish();
    }
    for (const task of this.tasks) this.judgeMatches(task, counts.get(task), result);
    if (result.text === text) result.text = applySplices(text, result.splices);
    if (result.removals) cutRemovedDocuments(result, result.removals);
    for (const note of this.review(result.text, source.options.file, context)) result.notes.push(note);
    return result;
  }

  /** `edit` does this itself. Call it for a text that could not be edited. */
  review(text: string, file: string | undefined, context: EditContext = {}): Note[] {
    return this.reviewers.flatMap((operation) => operation.review?.(text, file, context.file) ?? []);
  }

  /** Call it after the last text: throws if a selection found no document in any of them. */
  finish(file?: string): Note[] {
    const { selector, wording } = this.run;
    const notes = this.tasks.flatMap(({ operation }) => operation.finish?.() ?? []);
    const unmatched = this.tasks.flatMap((task) => {
      if (!task.isSelective) return [];
      const selection = `${selector.describe(wording.option)} ${task.selector.describe(wording.field)}`.trim();
      return task.matches.requireSome(task.operation.isOptional ?? false, selection, file) ?? [];
    });
    const selectors = new Set([selector, ...this.tasks.map((task) => task.selector)]);
    return [...notes, ...unmatched, ...[...selectors].flatMap((each) => each.checkBeforeWriting(wording.option))];
  }

  private requireRemovalsAreMeant({ isForCluster }: EditorOptions, { option, field }: Wording): void {
    if (isForCluster)
      throw new KyeditError('USAGE', `rm deletes nothing from a cluster, so it does not go with ${option('apply')}`);
    if (this.tasks.every(({ operation, isSelective }) => isSelective || !operation.removesResource)) return;
    const choices = `${field('select', 'Kind/name')}, ${field('labels')}, ${field('where')} or ${field('doc', 'N')}`;
    throw new KyeditError('USAGE', `rm needs a selection: pass ${choices}`);
  }

  /** As a whole tree, a large List takes too much memory, and each of many operations would go through all items. */
  private gainsByItems({ source: { fastPaths }, text }: Document): boolean {
    return fastPaths.itemByItem && (text.length >= fastPaths.lazyItemsFrom || this.tasks.length > FEW_OPERATIONS);
  }

  private runTasks(edit: DocumentEdit, counts: Map<Task, MatchCount>): DocumentEdit {
    const { document } = edit;
    if (this.preconditions.length > 0) edit.checkPreconditions(this.preconditions, this.tasks);
    for (let at = this.index.next(document, -1); at !== undefined; at = this.index.next(document, at)) {
      const task = this.tasks[at]!;
      const matches = counts.get(task) ?? new MatchCount(!task.isSelective);
      counts.set(task, matches);
      edit.apply(task, matches);
    }
    return edit;
  }

  /** A task with a selection is judged over all texts. One without needs exactly one document in each. */
  private judgeMatches(task: Task, matches: MatchCount | undefined, result: TextEdit): void {
    if (task.isSelective) {
      if (matches) task.matches.add(matches);
      return;
    }
    matches?.requireAtMostOne(this.run.wording.field);
    const note = (matches ?? new MatchCount()).requireSome(
      task.operation.isOptional ?? false,
      '',
      result.source.options.file,
    );
    if (note) result.notes.push(note);
  }
}

/** Runs tasks on the resources of one document, and adds the outcome to the edit of its text. */
import { ChangeLog } from '../cursor/change-log.js';
import { Cursor } from '../cursor/cursor.js';
import { CreationWithheld, PatchGuard } from '../cursor/guards/patch-guard.js';
import { KeptStrings } from '../cursor/kept-strings.js';
import type { Candidate } from '../cursor/nested-resources.js';
import { isNotApplicable } from '../cursor/not-applicable.js';
import type { Scope } from '../cursor/scope.js';
import { noteForError } from '../diagnostics/note.js';
import type { Wording } from '../options/wording.js';
import type { Catalog } from '../schema/catalog.js';
import { holdsInlinePatch } from '../schema/nested.js';
import { isEncrypted, itemPosition, type Resource } from '../schema/resource.js';
import { separateItems } from '../schema/secrets.js';
import { sopsProblem, takesPlainEdits } from '../schema/sops.js';
import type { KyeditError } from '../support/errors.js';
import { Draft } from '../yaml/draft.js';
import type { Finished } from '../yaml/list-windows.js';
import type { Entry, Span } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';
import { duplicateKeyWarnings, strayByteWarnings } from '../yaml/warnings.js';
import { changesNames } from './changed-names.js';
import type { EditContext } from './edit-context.js';
import { effectWarnings } from './effects/index.js';
import { FaultFinder } from './introduced-faults.js';
import type { CommonFields } from './operations/definition.js';
import { firstFailure, type Precondition } from './precondition.js';
import { addRemoval } from './removed-documents.js';
import type { MatchCount } from './select/match-count.js';
import { undecidedIn } from './select/undecided-kinds.js';
import { ResourceMatcher } from './select/resource-matcher.js';
import { isTestTable } from './select/reach.js';
import type { Selector } from './select/selection.js';
import type { Task } from './task.js';
import type { TextEdit } from './text-edit.js';

export interface EditorOptions extends CommonFields {
  /** Edits a SOPS-encrypted document, although that breaks its checksum. */
  force?: boolean;
  /** Lists each change in the result, with credentials hidden or shown. */
  report?: 'hide-secrets' | 'show-secrets';
  /** The result will be applied: `editedResources` are listed, and what has no namespace counts as in the selected one. */
  isForCluster?: boolean;
  /** Looks for errors that the edit introduces, even where `schema` is off. */
  validates?: boolean;
  wording?: Wording;
}

/** What holds for every document of a run. */
export interface Run {
  options: EditorOptions;
  wording: Wording;
  catalog: Catalog;
  selector: Selector;
  hasSeveralTasks: boolean;
  removesResources: boolean;
  /** Whether any selection may mean a nested resource. */
  looksForNested: boolean;
}

const NO_ITEMS = [] as const;

/** Adds the outcome of a whole document to the edit of its text. */
export function addWritten(
  document: Document,
  itemsBefore: Span[] | undefined,
  written: Finished,
  result: TextEdit,
): void {
  const itemsAfter = separateItems(written.result);
  result.documents.set(document.index, itemsBefore || itemsAfter ? [itemsBefore, itemsAfter] : NO_ITEMS);
  for (const splice of written.splices) result.splices.push(splice);
}

export class DocumentEdit {
  private readonly draft: Draft;
  private readonly matcher: ResourceMatcher;
  private readonly changeLog: ChangeLog | undefined;
  private readonly itemsBefore: Span[] | undefined;
  /** For each resource, the first of the run's preconditions that it fails. */
  private failures: Map<Entry, Map<string, KyeditError | undefined>> | undefined;
  /** Whether an operation has run that could make a resource invalid. */
  private needsValidation = false;
  /** Whether an operation has run that could change access, an image or a namespace. */
  private mayHaveEffects = false;
  /** Whether a SOPS document was edited on the condition that only its plain values change. */
  private needsSopsCheck = false;
  private isRemoved = false;
  private keptStrings: KeptStrings | undefined;

  constructor(
    readonly document: Document,
    private readonly run: Run,
    private readonly result: TextEdit,
    private readonly context: EditContext,
  ) {
    this.draft = new Draft(document);
    const provenance = { file: context.file, isFound: context.isFound, removes: run.removesResources };
    this.matcher = new ResourceMatcher(this.draft, run.selector, run.hasSeveralTasks, provenance);
    this.changeLog = run.options.report && new ChangeLog(run.options.report === 'show-secrets');
    this.itemsBefore = document.window ? undefined : separateItems(document);
  }

  /** Call it before any task, as the run's preconditions are about the document as it was read. */
  checkPreconditions(preconditions: Precondition[], tasks: readonly Task[]): void {
    this.failures = new Map();
    for (const task of tasks) {
      for (const candidate of this.matcher.pick(task.selector, task.operation.firstKey)) {
        const { entry, position } = candidate.identity;
        const known = this.failures.get(entry) ?? new Map<string, KyeditError | undefined>();
        this.failures.set(entry, known);
        if (known.has(position)) continue;
        const { scope } = candidate.open(Cursor.root({ ...this.scopeOf(task, candidate.outer), closers: undefined }));
        known.set(position, firstFailure(preconditions, scope));
      }
    }
  }

  apply(task: Task, matches: MatchCount): void {
    // A selection skips test tables. `migrate` and the like have no selection, and so need this check.
    if (task.operation.isEverywhere && this.context.isFound && isTestTable(this.document)) return;
    this.keepStringsFor(task);
    const undecided =
      this.document.template && undecidedIn(this.document, [this.run.selector, task.selector], this.context.file);
    if (undecided) {
      matches.missed(undecided);
      this.draft.notes.push(noteForError('template-unknown', undecided, 'passed over'));
    }
    for (const candidate of this.matcher.pick(task.selector, task.operation.firstKey)) {
      // What is nested in a removed resource has gone with it.
      if (this.isRemoved || candidate.outer.entry.change?.removed) continue;
      const notApplicable = this.applyTo(candidate, task);
      if (notApplicable) matches.missed(notApplicable);
      else {
        matches.matched(candidate.resource);
        if (task.operation.removesResource) this.recordRemoval(candidate.resource);
        if (this.run.options.isForCluster) this.recordEdited(candidate.outer);
      }
    }
  }

  /** Turns the changes into checked splices, if there are any. A window's splices are left to the caller. */
  finish(): Finished | undefined {
    const { document, draft, result } = this;
    this.keptStrings?.writeBack();
    const splices = this.isRemoved ? [] : draft.finish();
    const finished = splices.length > 0 && draft.result ? { splices, result: draft.result } : undefined;
    if (finished) {
      const problem = this.needsSopsCheck && sopsProblem(document.reread().root, finished.result.root);
      if (problem) throw this.sopsRefusal(problem);
      for (const note of duplicateKeyWarnings(document).concat(document.window ? [] : strayByteWarnings(document))) {
        draft.notes.push({ ...note, isPreexisting: true });
      }
      if (this.needsValidation)
        draft.notes.push(...new FaultFinder(this.run.catalog, this.context).warningsFor(document));
      if (this.mayHaveEffects)
        for (const note of effectWarnings(document, this.run.catalog, this.context.file)) draft.notes.push(note);
      result.changesNames ||= changesNames(document.root);
      if (!document.window) addWritten(document, this.itemsBefore, finished, result);
    }
    for (const change of this.changeLog?.finish() ?? []) result.changes.push(change);
    for (const note of draft.notes) result.notes.push(note);
    return finished;
  }

  /** Writes the kept strings back, unless the task can go on with them. A condition may read any string. */
  private keepStringsFor({ operation, common, selector, preconditions }: Task): void {
    const { run } = this;
    const hasConditions = preconditions.length > 0 || selector.hasConditions || run.selector.hasConditions;
    const keeps = operation.staysInString === true && run.hasSeveralTasks && !hasConditions;
    const isEncoded = (common.base64 ?? run.options.base64) === true;
    if (keeps && this.keptStrings?.isEncoded === isEncoded) return;
    this.keptStrings?.writeBack();
    this.keptStrings = keeps ? new KeptStrings(run.looksForNested, isEncoded) : undefined;
  }

  private scopeOf({ common, selector, isSelective }: Task, resource: Resource, patchGuard?: PatchGuard): Scope {
    const hasNeighbours = this.document.source.spans.length > 1 || resource.entry.parent !== undefined;
    const { options, catalog, wording } = this.run;
    return {
      draft: this.draft,
      resource,
      wording,
      file: this.context.file,
      patchGuard,
      isOneOfSeveral: (isSelective || hasNeighbours) && !this.run.selector.namesOneKind && !selector.namesOneKind,
      isSelected: (other) => this.run.selector.matches(other) && selector.matches(other),
      catalog: (common.schema ?? options.schema) === false ? undefined : catalog,
      aliases: common.aliases ?? options.aliases,
      container: common.container ?? options.container,
      base64: common.base64 ?? options.base64,
      changeLog: this.changeLog,
      onListStarted: (key) => (this.result.startedLists ??= new Set()).add(key),
      closers: [],
      keptStrings: this.keptStrings,
    };
  }

  /** Returns an error if the edit does not apply to the resource, which is then unchanged. */
  private applyTo({ outer, resource, identity, open }: Candidate, task: Task): KyeditError | undefined {
    const patchGuard = this.context.isFound ? new PatchGuard(() => this.isPatch(root)) : undefined;
    const root = open(Cursor.root(this.scopeOf(task, outer, patchGuard)));
    const { scope } = root;
    // An obstacle counts only for a resource that can take the edit, so the edit is tried first.
    const failure =
      this.failures?.get(identity.entry)?.get(identity.position) ?? firstFailure(task.preconditions, scope);
    // A removal is judged with the whole file, since one that goes whole has no checksum to break.
    const obstacle = task.operation.removesResource ? undefined : this.encryptionError();
    this.needsSopsCheck ||= obstacle !== undefined && takesPlainEdits(this.document.root);
    const encrypted = this.needsSopsCheck ? undefined : obstacle;
    const { revision } = this.draft;
    const rollBack = this.checkpoint();
    try {
      task.operation.apply(root);
      for (let close = scope.closers?.pop(); close; close = scope.closers?.pop()) close();
    } catch (error) {
      if (!(error instanceof CreationWithheld) && !isNotApplicable(error)) throw encrypted ?? failure ?? error;
      rollBack();
      if (error instanceof CreationWithheld) return this.countWithheld();
      if (task.isSelective && error.code === 'WRONG_SHAPE' && resource.entry.value.kind === 'map') {
        this.draft.notes.push(noteForError('left-unchanged', error, 'left as it is'));
      }
      return error;
    }
    // In a folder, an encrypted file is in the way only if it would change.
    if (encrypted && (!this.context.isFound || this.draft.revision > revision)) throw encrypted;
    if (failure) throw failure;
    if (patchGuard?.hasWithheld) this.countWithheld();
    this.mayHaveEffects ||= !task.operation.keepsValid;
    this.needsValidation ||= (this.run.options.validates ?? scope.catalog !== undefined) && !task.operation.keepsValid;
    return undefined;
  }

  private isPatch({ scope: { resource, holder, outermost } }: Cursor): boolean {
    if (holdsInlinePatch(holder?.entry ?? resource.entry)) return true;
    return (outermost ?? resource).kind !== undefined && this.context.file?.isPatch() === true;
  }

  private countWithheld(): undefined {
    this.result.hasWithheld = true;
  }

  /** Returns the function that undoes all that happens from now on. */
  private checkpoint(): () => void {
    const { draft } = this;
    const { revision } = draft;
    const noteCount = draft.notes.length;
    const forgetChanges = this.changeLog?.checkpoint();
    const rollBackStrings = this.keptStrings?.checkpoint();
    return () => {
      draft.rollBack(revision);
      rollBackStrings?.();
      draft.notes.length = noteCount;
      forgetChanges?.();
    };
  }

  private encryptionError(): KyeditError | undefined {
    if (this.run.options.force || !isEncrypted(this.document.root)) return undefined;
    return this.sopsRefusal('any edit breaks its checksum');
  }

  private sopsRefusal(problem: string): KyeditError {
    const { document, run } = this;
    const hint = `edit it with sops, or pass ${run.wording.option('force', true)}`;
    return document.error('ENCRYPTED', `this is encrypted with SOPS, and ${problem}; ${hint}`, document.root);
  }

  private recordRemoval(resource: Resource): void {
    addRemoval(this.result, resource).obstacle ??= this.encryptionError();
    // A document is cut from its stream, and a window's item from its List, once all have been edited.
    this.isRemoved = !resource.entry.parent || this.document.window !== undefined;
  }

  private recordEdited(resource: Resource): void {
    const edited = (this.result.editedResources ??= new Map());
    const items = edited.get(this.document.index) ?? new Set();
    edited.set(this.document.index, items.add(itemPosition(resource)));
  }
}

/** Decides what becomes of each note of a run: it is ignored, passed on, or made a refusal by `strict`. */
import { KyeditError, type Note } from '../support/errors.js';
import { IgnoredRules, ruleNames } from './ignored-rules.js';

/** A warning that `strict` made a refusal. */
export class StrictRefusal extends KyeditError {
  constructor(
    readonly note: Note,
    option: string,
  ) {
    super('STRICT', `${note.message} (refused, as ${option} allows no warning) [${note.rule}]`, note);
  }
}

/** Gives the text that a note's line counts in. */
type TextSource = (file: string | undefined) => string | undefined;

/** Where else rules are switched off. Neither is asked before there is a note. */
export interface IgnoreSources {
  /** The `ignore` of `.kyedit.yaml`. */
  settings(): readonly string[];
  textOf: TextSource;
}

export interface SinkOptions {
  ignore?: readonly string[];
  strict?: boolean;
  /** How the user spells `strict`. */
  strictOption: string;
  onNote?(note: Note): void;
}

export class NoteSink {
  /** Every note that was passed on. */
  readonly notes: Note[] = [];
  private readonly ignore: readonly string[];
  private ignoredEverywhere: IgnoredRules | undefined;
  private readonly ignoredByFile = new Map<string | undefined, IgnoredRules>();

  constructor(
    private readonly options: SinkOptions,
    private sources: IgnoreSources,
  ) {
    this.ignore = ruleNames(options.ignore ?? []);
  }

  /** For texts that the run has read already, and that may be in no file. */
  addTexts(textOf: TextSource): void {
    const { settings, textOf: fallback } = this.sources;
    this.sources = { settings, textOf: (file) => textOf(file) ?? fallback(file) };
  }

  /** For a function of one text, which reads nothing from disk. */
  useOnlyText(text: string): void {
    this.sources = { settings: () => [], textOf: () => text };
    this.ignoredEverywhere = undefined;
  }

  report(note: Note): void {
    if (this.isIgnored(note)) return;
    this.notes.push(note);
    this.options.onNote?.(note);
  }

  /**
   * Call it before anything is written, with the notes that are not reported yet. The first warning becomes the error,
   * and the other warnings are passed on.
   */
  refuseIfStrict(pending: readonly Note[]): void {
    // This comes first even without `strict`: a file's comments have to be read before a write moves its lines.
    const caused = pending.filter((note) => !this.isIgnored(note)).filter(isCausedWarning);
    if (!this.options.strict) return;
    const first = caused[0] ?? this.notes.find(isCausedWarning);
    if (!first) return;
    for (const note of caused.slice(1)) this.report(note);
    throw new StrictRefusal(first, this.options.strictOption);
  }

  /** For notes that are known before the work begins. */
  reportOrRefuse(notes: readonly Note[]): void {
    if (notes.length > 0) this.refuseIfStrict(notes);
    for (const note of notes) this.report(note);
  }

  private isIgnored(note: Note): boolean {
    this.ignoredEverywhere ??= new IgnoredRules([...this.ignore, ...this.sources.settings()], '');
    if (note.line === undefined) return this.ignoredEverywhere.covers(note);
    const ignored =
      this.ignoredByFile.get(note.file) ??
      this.ignoredEverywhere.withDirectivesOf(this.sources.textOf(note.file) ?? '');
    this.ignoredByFile.set(note.file, ignored);
    return ignored.covers(note);
  }
}

function isCausedWarning({ level, isPreexisting }: Note): boolean {
  return level === 'warning' && !isPreexisting;
}

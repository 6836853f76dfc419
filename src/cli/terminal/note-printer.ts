/** Prints the notes of a command on standard error: each once, and folded unless `--verbose` is given. */
import { countFiles, NoteFolder } from '../../diagnostics/fold.js';
import type { Note } from '../../support/errors.js';
import { count } from '../../support/messages.js';
import { formatNote, say } from './output.js';

export class NotePrinter {
  /** Every note, whether it is printed or not. */
  readonly notes: Note[] = [];
  private readonly lines = new Set<string>();
  private readonly folder = new NoteFolder();
  private skipped: Note[] = [];
  private postponed: Note[] | undefined;

  constructor(private readonly isVerbose: boolean) {}

  add(note: Note): void {
    const line = formatNote(note);
    if (this.lines.has(line)) return;
    this.lines.add(line);
    this.notes.push(note);
    if (note.rule === 'skipped-file' && !this.isVerbose) this.skipped.push(note);
    else if (!this.isVerbose && !this.folder.admit(note)) return;
    else if (this.postponed) this.postponed.push(note);
    else say(line);
  }

  /** Prints the notes of `work` once it has ended, so that a long diff does not bury them. */
  async withNotesLast<T>(work: () => Promise<T>): Promise<T> {
    const postponed: Note[] = (this.postponed = []);
    try {
      return await work();
    } finally {
      this.postponed = undefined;
      for (const note of postponed) say(formatNote(note));
      this.sayFolded();
    }
  }

  /** For a closing line, which then stands for the notes about those files. */
  describeSkipped(files: number): string {
    const hint = this.skipped.length > 0 ? ' (--verbose says why)' : '';
    this.skipped = [];
    return `${files} skipped${hint}`;
  }

  /** Accounts for all that is not printed yet. */
  finish(): void {
    this.sayFolded();
    if (this.skipped.length > 0) say(`${count(countFiles(this.skipped), 'file')} skipped (--verbose says why)`);
  }

  private sayFolded(): void {
    for (const note of this.folder.finish('--verbose shows each')) say(formatNote(note));
  }
}

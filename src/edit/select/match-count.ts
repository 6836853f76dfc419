/** Counts the documents that an operation applied to, to judge afterwards whether the operation matched enough. */
import { noteForError } from '../../diagnostics/note.js';
import type { Spelling } from '../../options/wording.js';
import { describeResource, type Resource } from '../../schema/resource.js';
import { KyeditError, type ErrorCode, type Location, type Note, type Suggestion } from '../../support/errors.js';
import { count, listed } from '../../support/messages.js';

const CODE_RELEVANCE: Partial<Record<ErrorCode, number>> = { WRONG_KIND: 0, UNKNOWN_FIELD: 1 };
const SUGGESTION_RELEVANCE: Record<Suggestion, number> = { spelling: 4, position: 1 };

/** If the edit applies to no document, kyedit shows the error that says most about what was meant. */
function relevance({ code, suggestion }: KyeditError): number {
  return (CODE_RELEVANCE[code] ?? 3) + (suggestion ? SUGGESTION_RELEVANCE[suggestion] : 0);
}

const NAMED_AT_MOST = 12;

const locationOf = ({ document, entry }: Resource): Location => document.locationOf(entry);

export class MatchCount {
  private matches = 0;
  private bestError: KyeditError | undefined;
  private readonly firstMatches: Resource[] = [];

  /** `keepsNames` if an ambiguity may have to be listed. */
  constructor(private readonly keepsNames: boolean = false) {}

  matched(resource: Resource): void {
    if (this.keepsNames && this.matches < NAMED_AT_MOST) this.firstMatches.push(resource);
    this.matches++;
  }

  missed(error: KyeditError): void {
    if (!this.bestError || relevance(error) > relevance(this.bestError)) this.bestError = error;
  }

  add(other: MatchCount): void {
    this.matches += other.matches;
    if (other.bestError) this.missed(other.bestError);
  }

  requireAtMostOne(spell: Spelling): void {
    const [first, second] = this.firstMatches;
    if (!first || !second) return;
    const names = this.firstMatches.map(
      (resource) => `${describeResource(resource)} (line ${locationOf(resource).line})`,
    );
    const more = this.matches > names.length ? ' and more' : '';
    const hint = `choose with ${spell('select', 'Kind/name')} or ${spell('doc', 'N')}, or pass ${spell('all', true)}`;
    const reason = `${count(this.matches, 'document')} match this edit: ${listed(names)}${more}; ${hint}`;
    throw new KyeditError('AMBIGUOUS', reason, locationOf(first));
  }

  /** Throws if no document took the edit, unless it `isOptional` and merely found its path missing. */
  requireSome(isOptional: boolean, selection: string, file?: string): Note | undefined {
    const error = this.bestError;
    if (this.matches > 0) {
      // A misspelt field that one kind's schema refused may have been written into a kind that has no schema.
      const isMisspelt = error?.code === 'UNKNOWN_FIELD' && error.suggestion === 'spelling';
      return isMisspelt ? noteForError('left-unchanged', error, 'left as it is') : undefined;
    }
    if (!error) {
      const reason = selection ? `no document matches ${selection}` : 'there is no document to edit';
      throw new KyeditError('NO_DOCUMENT', reason, { file });
    }
    if (!isOptional || error.code !== 'NOT_FOUND') throw error;
    return noteForError('nothing-to-do', error, 'nothing to do');
  }
}

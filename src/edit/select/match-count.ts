/** Keeps count of the documents that one operation met, to judge afterwards whether it found what it should. */
import { isError, KyeditError, noteOf, type Note, type Location } from '../../errors.js';
import { describeResource, type Resource } from '../../schema/resource.js';
import { count, listed } from '../../messages.js';

/** A misfit says that this resource cannot take the edit, which another one may. */
export function isNotApplicable(error: unknown): error is KyeditError {
  return isError(error, 'UNKNOWN_FIELD', 'WRONG_KIND', 'WRONG_SHAPE', 'NOT_FOUND');
}

/** How much a misfit tells about what went wrong. */
function weight({ code, reason }: KyeditError): number {
  const hints = reason.includes('did you mean') ? 4 : reason.includes('belongs at') ? 1 : 0;
  return hints + (code === 'WRONG_KIND' ? 0 : code === 'UNKNOWN_FIELD' ? 1 : 3);
}

const NAMED_AT_MOST = 12;

export class MatchCount {
  taken = 0;
  private notApplicable: KyeditError | undefined;
  private readonly editedResources: Resource[] = [];

  /** `keepsNames` if an ambiguity may have to be listed. */
  constructor(private readonly keepsNames: boolean = false) {}

  took(resource: Resource): void {
    if (this.taken++ < NAMED_AT_MOST && this.keepsNames) this.editedResources.push(resource);
  }

  missed(notApplicable: KyeditError): void {
    if (!this.notApplicable || weight(notApplicable) > weight(this.notApplicable)) this.notApplicable = notApplicable;
  }

  add(other: MatchCount): void {
    this.taken += other.taken;
    if (other.notApplicable) this.missed(other.notApplicable);
  }

  requireOne(): void {
    if (this.taken < 2) return;
    const locationOf = ({ document, entry }: Resource): Location => document.locationOf(entry);
    const names = this.editedResources.map(
      (resource) => `${describeResource(resource)} (line ${locationOf(resource).line})`,
    );
    const more = this.taken > names.length ? ' and more' : '';
    const way = 'choose with -s Kind/name or --doc N, or pass --all';
    const reason = `${count(this.taken, 'document')} can take this edit: ${listed(names)}${more}; ${way}`;
    throw new KyeditError('AMBIGUOUS', reason, locationOf(this.editedResources[0]!));
  }

  /** Throws if no document took the edit, unless it `isOptional` and merely found its path missing. */
  requireSome(isOptional: boolean, selection: string, file?: string): Note | undefined {
    const { notApplicable } = this;
    // A typo that the schemas catch may have gone into a kind that has none.
    const isSlip = notApplicable?.code === 'UNKNOWN_FIELD' && notApplicable.reason.includes('did you mean');
    if (this.taken > 0) return isSlip ? noteOf(notApplicable, 'warning', 'left as it is') : undefined;
    if (!notApplicable) {
      const reason = selection ? `no document matches ${selection}` : 'there is no document to edit';
      throw new KyeditError('NO_DOCUMENT', reason, { file });
    }
    if (!isOptional || notApplicable.code !== 'NOT_FOUND') throw notApplicable;
    return noteOf(notApplicable, 'note', 'nothing to do');
  }
}

/** Keeps count of the documents that one operation met, to judge afterwards whether it found what it should. */
import { isError, KyeditError, noteOf, type Note, type Place } from '../errors.js';
import { describeResource, type Resource } from '../schema/resource.js';
import { count, listed } from '../words.js';

/** A misfit says that this resource cannot take the edit, which another one may. */
export function isMisfit(error: unknown): error is KyeditError {
  return isError(error, 'UNKNOWN_FIELD', 'WRONG_KIND', 'WRONG_SHAPE', 'NOT_FOUND');
}

/** How much a misfit tells about what went wrong. */
function weight({ code, reason }: KyeditError): number {
  const hints = reason.includes('did you mean') ? 4 : reason.includes('belongs at') ? 1 : 0;
  return hints + (code === 'WRONG_KIND' ? 0 : code === 'UNKNOWN_FIELD' ? 1 : 3);
}

const NAMED_AT_MOST = 12;

export class Tally {
  taken = 0;
  private misfit: KyeditError | undefined;
  private readonly takers: Resource[] = [];

  /** `keepsNames` if an ambiguity may have to be listed. */
  constructor(private readonly keepsNames: boolean = false) {}

  took(resource: Resource): void {
    if (this.taken++ < NAMED_AT_MOST && this.keepsNames) this.takers.push(resource);
  }

  missed(misfit: KyeditError): void {
    if (!this.misfit || weight(misfit) > weight(this.misfit)) this.misfit = misfit;
  }

  add(other: Tally): void {
    this.taken += other.taken;
    if (other.misfit) this.missed(other.misfit);
  }

  requireOne(): void {
    if (this.taken < 2) return;
    const placeOf = ({ document, entry }: Resource): Place => document.placeOf(entry);
    const names = this.takers.map((resource) => `${describeResource(resource)} (line ${placeOf(resource).line})`);
    const more = this.taken > names.length ? ' and more' : '';
    const way = 'choose with -s Kind/name or --doc N, or pass --all';
    const reason = `${count(this.taken, 'document')} can take this edit: ${listed(names)}${more}; ${way}`;
    throw new KyeditError('AMBIGUOUS', reason, placeOf(this.takers[0]!));
  }

  /** Throws if no document took the edit, unless it `isOptional` and merely found its path missing. */
  requireSome(isOptional: boolean, selection: string, file?: string): Note | undefined {
    const { misfit } = this;
    // A typo that the schemas catch may have gone into a kind that has none.
    const isSlip = misfit?.code === 'UNKNOWN_FIELD' && misfit.reason.includes('did you mean');
    if (this.taken > 0) return isSlip ? noteOf(misfit, 'warning', 'left as it is') : undefined;
    if (!misfit) {
      const reason = selection ? `no document matches ${selection}` : 'there is no document to edit';
      throw new KyeditError('NO_DOCUMENT', reason, { file });
    }
    if (!isOptional || misfit.code !== 'NOT_FOUND') throw misfit;
    return noteOf(misfit, 'note', 'nothing to do');
  }
}

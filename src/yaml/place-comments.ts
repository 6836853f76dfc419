/** Places the carried comments that the printer will not write: those of members that were there, or are in brackets. */
import { hasRoomForComment, lineOwner, readComment } from './comments.js';
import { directiveIn } from './directives.js';
import type { Draft } from './draft.js';
import { findEntry, keyName } from './lookup.js';
import { carriedComments, innerComments, isCollection, isFresh, staysFlow, type Entry, type Node } from './nodes.js';
import { DetectedStyle } from './print/detected-style.js';

const withoutMark = (comment: string): string => comment.trim().replace(/^# ?/, '');

function isInBrackets({ parent }: Entry): boolean {
  return parent !== undefined && (staysFlow(parent) || (parent.owner !== undefined && isInBrackets(parent.owner)));
}

class CommentPlacer {
  /** For each entry: the comments that replace its description, and those that are added to it. */
  private readonly above = new Map<Entry, { own: string[]; added: string[] }>();
  private readonly beside = new Map<Entry, string>();

  constructor(private readonly draft: Draft) {}

  /** `entry` now has the data of `wanted`, or has the very node. */
  collect(entry: Entry, wanted: Node): void {
    const { value } = entry;
    const isNew = isFresh(entry) && entry.parent !== undefined;
    if (isNew && isInBrackets(entry)) return this.addAbove(entry, 'added', carriedComments(wanted));
    if (isNew && value === wanted) return;
    this.collectOwn(entry, wanted);
    if (!isCollection(wanted)) return;
    if (!isCollection(value) || (value === wanted && (wanted.flow || isInBrackets(entry)))) {
      return this.addAbove(entry, 'added', innerComments(wanted));
    }
    if (value === wanted) return;
    for (const [index, member] of wanted.entries.entries()) {
      const found: Entry | undefined =
        value.kind === 'seq' ? value.entries[index] : findEntry(value, keyName(member) ?? '');
      if (found?.parent === value) this.collect(found, member.value);
      else this.addAbove(entry, 'added', carriedComments(member.value));
    }
  }

  write(): void {
    const { draft } = this;
    for (const [entry, comment] of this.beside) draft.comment(entry, 'lineComment', comment);
    for (const [entry, { own, added }] of this.above) {
      const present = readComment(draft.document, entry, 'aboveComment')?.split('\n') ?? [];
      const isMissing = (line: string): boolean => !present.includes(line);
      if (![...own, ...added].some(isMissing)) continue;
      const lines = own.some(isMissing) ? [...own, ...added] : [...present, ...added.filter(isMissing)];
      draft.comment(entry, 'aboveComment', lines.join('\n'));
    }
  }

  private collectOwn(entry: Entry, { carried }: Node): void {
    if (!carried) return;
    const { document } = this.draft;
    const hasOwnLine = hasRoomForComment(document, entry, 'aboveComment') && lineOwner(document, entry) === entry;
    this.addAbove(entry, hasOwnLine ? 'own' : 'added', carried.above);
    this.addAbove(entry, 'added', carried.below);
    if (carried.beside === undefined) return;
    const comment = withoutMark(carried.beside);
    // A marker for a tool stays, as the tool would otherwise stop, or start on other orders.
    const isMarked = directiveIn(readComment(document, entry, 'lineComment') ?? '') !== undefined;
    if (isMarked && directiveIn(comment)) return;
    const opensItem = !entry.key && isCollection(entry.value) && !entry.value.flow;
    const hasRoom = !isMarked && !opensItem && comment !== '' && hasRoomForComment(document, entry, 'lineComment');
    if (hasRoom) this.beside.set(entry, comment);
    else this.addAbove(entry, 'added', [carried.beside]);
  }

  /** Above the nearest entry that starts a line. */
  private addAbove(near: Entry, part: 'own' | 'added', comments: string[]): void {
    const lines = comments.filter((comment) => comment !== '').map(withoutMark);
    if (lines.length === 0) return;
    const { document } = this.draft;
    const startsLine = (entry: Entry): boolean =>
      hasRoomForComment(document, entry, 'aboveComment') && !(isFresh(entry) && isInBrackets(entry));
    let entry: Entry | undefined = lineOwner(document, near);
    while (entry && !startsLine(entry)) entry = entry.parent?.owner && lineOwner(document, entry.parent.owner);
    entry ??= isCollection(document.root) ? document.root.entries.find(startsLine) : undefined;
    if (!entry) return this.draft.report('comment-left', 'there is no line here for the comments of the value', near);
    const pending = this.above.get(entry) ?? { own: [], added: [] };
    this.above.set(entry, pending);
    pending[part].push(...lines);
  }
}

/** Call it once `wanted` has been written to `entry`. A comment that `wanted` carries replaces the entry's own. */
export function placeComments(draft: Draft, entry: Entry, wanted: Node): void {
  if (carriedComments(wanted).length === 0 || new DetectedStyle(draft.document).dialect === 'json') return;
  const placer = new CommentPlacer(draft);
  placer.collect(entry, wanted);
  placer.write();
}

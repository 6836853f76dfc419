/** What the actions of one document mean for an edit: where `if`, `with` and `range` reach, and which values they write. */
import {
  columnOf,
  isBlankFrom,
  isCommentFrom,
  lastAtOrBefore,
  lineStart,
  nextLine,
  skipBlankLines,
  skipSpace,
} from '../lines.js';
import { isAttached, isCollection, isFresh, sourceEntriesOf, type Collection, type Entry } from '../nodes.js';
import type { Splice } from '../splice/splice.js';
import { findActions, hasAction, type Action } from './actions.js';
import type { Hoist } from './hoist.js';
import type { ActionLine } from './mask.js';

/** A branch of a control action, within its `outer` one. The document's own level is undefined. */
export interface Branch {
  opener: Action;
  outer: Branch | undefined;
  /** For an `else`: the branch that it follows. */
  before?: Branch;
}

function joinTouching(splices: readonly Splice[]): Splice[] {
  const joined: Splice[] = [];
  for (const splice of splices) {
    const last = joined.at(-1);
    if (last?.end === splice.start) Object.assign(last, { end: splice.end, text: last.text + splice.text });
    else joined.push({ ...splice });
  }
  return joined;
}

export function isBalanced(text: string): boolean {
  let depth = 0;
  for (const { role } of hasAction(text) ? findActions(text) : []) {
    if (role === 'open') depth++;
    else if ((role === 'end' || role === 'else') && depth === 0) return false;
    else if (role === 'end') depth--;
  }
  return depth === 0;
}

export class Template {
  /** The empty entries that an edit has put keys under, beside the keys that an action writes there. */
  readonly joined = new Set<Entry>();
  /** The entries whose keys move out of their branches, if they gain a member. */
  readonly hoisted = new Map<Entry, Hoist>();
  /** The lines that are known to write items of a list that is level with its key, and not the keys that follow. */
  readonly levelItems = new Set<ActionLine>();
  private readonly ends: number[];
  /** The branch in force after each action. */
  private readonly branches: (Branch | undefined)[] = [];
  private readonly byLine: Map<number, ActionLine>;

  /** `text` is masked, and `raw` is not. */
  constructor(
    private readonly text: string,
    readonly raw: string,
    readonly actions: readonly Action[],
    readonly actionLines: readonly ActionLine[],
  ) {
    this.ends = actions.map(({ end }) => end);
    this.byLine = new Map(actionLines.map((line) => [lineStart(text, line.start), line]));
    // A document may close or continue what an earlier document opened; what follows is then a level of its own.
    let branch: Branch | undefined;
    for (const action of actions) {
      if (action.role === 'open') branch = { opener: action, outer: branch };
      else if (action.role === 'else') branch = { opener: action, outer: branch?.outer, before: branch };
      else if (action.role === 'end') branch = branch ? branch.outer : { opener: action, outer: undefined };
      this.branches.push(branch);
    }
  }

  branchAt(offset: number): Branch | undefined {
    return this.branches[lastAtOrBefore(this.ends, offset)];
  }

  /** The branch in which an entry's new members stand. */
  homeOf(entry: Entry): Branch | undefined {
    const hoist = this.hoisted.get(entry);
    return hoist && isCollection(entry.value) ? hoist.targetBranch : this.branchAt(entry.start);
  }

  /** The splices that move keys. They are balanced as a whole, and so are no matter for `hazardIn`. */
  hoistSplices(): Splice[] {
    const hasGained = ({ value }: Entry): boolean =>
      isCollection(value) && isAttached(value) && value.entries.some(isFresh);
    return [...this.hoisted].flatMap(([entry, { splices }]) => (hasGained(entry) ? splices : []));
  }

  isActionLine(offset: number): boolean {
    const line = this.byLine.get(lineStart(this.text, offset));
    return line !== undefined && offset >= line.start;
  }

  /** The first splice that would separate an `if` from its `else` or `end`, or put a line where `-}}` trims it. */
  hazardIn(splices: readonly Splice[]): { what: string; at: number } | undefined {
    const splits = (at: number): boolean => (this.actions[lastAtOrBefore(this.ends, at) + 1]?.start ?? at) < at;
    for (const { start, end, text } of joinTouching(splices)) {
      if (this.branchAt(start) !== this.branchAt(end) || splits(start) || splits(end) || !isBalanced(text)) {
        return { what: 'an if, with or range would lose its partner, the else or end', at: start };
      }
      const follows = text || this.text.slice(end, end + 1);
      if (start === lineStart(this.text, start) && this.isTrimmed(start) && /^\s/.test(follows)) {
        return { what: 'the "-}}" above would trim the indentation of the next line', at: start };
      }
    }
    return undefined;
  }

  /** Whether an action eats the white space at `offset`, and with it the indentation of a line that is put there. */
  isTrimmed(offset: number): boolean {
    const action = this.actions[lastAtOrBefore(this.ends, offset)];
    return action !== undefined && action.trimsRight && this.raw.slice(action.end, offset).trim() === '';
  }

  /** The rest of the line at `offset`, then the comments and lines of actions below it, up to the next line of YAML. */
  private *gapAfter(offset: number): Generator<{ past: number; line?: ActionLine; commentColumn?: number }> {
    const { text } = this;
    const own = this.byLine.get(lineStart(text, offset));
    yield { past: nextLine(text, offset), line: own && own.start >= offset ? own : undefined };
    for (let at = nextLine(text, offset); isBlankFrom(text, at) || isCommentFrom(text, at); at = nextLine(text, at)) {
      const line = this.byLine.get(at);
      if (!isBlankFrom(text, at))
        yield { past: nextLine(text, at), line, commentColumn: line ? undefined : skipSpace(text, at) - at };
    }
  }

  /**
   * The start of the first line after `offset` that is in `branch`, and below all that actions write in column `least` or
   * deeper. Comments in column `commentsFrom` or deeper are passed too.
   * Undefined if there is none, or if it cannot be told where an action's output goes.
   */
  offsetPastActions(
    offset: number,
    branch: Branch | undefined,
    least: number,
    commentsFrom: number = least,
  ): number | undefined {
    let found: number | undefined;
    for (const { past, line, commentColumn } of this.gapAfter(offset)) {
      const column = line?.column;
      if (Number.isNaN(column)) return undefined;
      if (column !== undefined && column < least) break;
      if (column !== undefined) found = undefined;
      const isFitting = this.branchAt(past) === branch;
      if (isFitting && (found === undefined || (commentColumn ?? -1) >= commentsFrom)) found = past;
    }
    return found;
  }

  /** Where an entry ends, with what actions write below it. */
  tailOf(entry: Entry): number | undefined {
    const column = columnOf(this.text, entry.start);
    const lastItems =
      entry.key && this.levelItems.size > 0
        ? this.producersOf(entry).findLast((line) => this.levelItems.has(line))
        : undefined;
    const end = lastItems?.column === column ? lastItems.end : entry.end;
    return this.offsetPastActions(end, this.branchAt(entry.start), column + 1);
  }

  /** The actions that write the value of an entry that has no text of its own. */
  producersOf(entry: Entry): ActionLine[] {
    if (!entry.parent || entry.parent.flow || isFresh(entry)) return [];
    const producers: ActionLine[] = [];
    const own = columnOf(this.text, entry.start);
    for (const { line } of this.gapAfter(entry.end)) {
      if (line?.column === undefined) continue;
      // A list may stand level with its key.
      if (line.column < own + (entry.key ? 0 : 1)) break;
      producers.push(line);
    }
    return producers;
  }

  /** The actions that write members of a collection, beside the literal members. */
  producersIn(collection: Collection): ActionLine[] {
    const owner = collection.owner!;
    if (collection.flow || isFresh(collection)) return this.joined.has(owner) ? this.producersOf(owner) : [];
    const column = columnOf(this.text, collection.start);
    const last = [...this.gapAfter(collection.end)].at(-1)!.past;
    const first = owner.parent ? owner.start : collection.start;
    return this.actionLines.filter((line) => line.start >= first && line.start < last && line.column === column);
  }

  /** The actions in or just below a collection that may write members of it, as their column cannot be told. */
  unplacedIn(collection: Collection): ActionLine[] {
    if (collection.flow || isFresh(collection)) return [];
    const { text } = this;
    const endOfGap = (offset: number): number => [...this.gapAfter(offset)].at(-1)?.past ?? offset;
    const first = collection.owner?.parent ? collection.owner.start : collection.start;
    const last = endOfGap(collection.end);
    return this.actionLines.filter(({ start, column }) => {
      if (!Number.isNaN(column) || start < first || start >= last) return false;
      // Above a deeper line, it is within one of the members.
      const below = skipBlankLines(text, endOfGap(start));
      return skipSpace(text, below) - below <= columnOf(text, collection.start);
    });
  }

  /** The branch that a collection's parent is in; for the root, the innermost that holds all of it. */
  branchOf(collection: Collection): Branch | undefined {
    if (collection.owner?.parent) return this.homeOf(collection.owner);
    const holds = (branch: Branch | undefined, { start }: Entry): boolean => {
      for (let at = this.branchAt(start); at; at = at.outer) if (at === branch) return true;
      return false;
    };
    let branch = this.branchAt(collection.start);
    while (branch && !sourceEntriesOf(collection).every((entry) => holds(branch, entry))) branch = branch.outer;
    return branch;
  }

  /** Where a new member of a block collection can go after `previous` or, with none, before all the others. */
  placeIn(collection: Collection, previous: Entry | undefined): number | undefined {
    const { text } = this;
    const owner = collection.owner!;
    const branch = this.branchOf(collection);
    const column = columnOf(text, collection.start);
    let at: number | undefined;
    if (previous) at = this.offsetPastActions(previous.end, branch, column, column + 1);
    else if (!owner.parent || lineStart(text, owner.start) === lineStart(text, collection.start))
      at = lineStart(text, collection.start);
    else if (!this.byLine.has(lineStart(text, owner.indicator))) at = nextLine(text, owner.indicator);
    return at !== undefined && this.branchAt(at) === branch && !this.isTrimmed(at) ? at : undefined;
  }

  /** Where members can go under an entry that has none, and in which column if an action writes some there. */
  placeUnder(entry: Entry, kind: Collection['kind']): { at: number; column: number | undefined } | undefined {
    const column = this.producersOf(entry)[0]?.column;
    if (column === undefined) return { at: nextLine(this.text, entry.end), column };
    const hoist = this.hoisted.get(entry);
    // A list may stand level with its key.
    const isInside = column >= columnOf(this.text, entry.start) + (kind === 'seq' && entry.key ? 0 : 1);
    const branch = hoist ? hoist.targetBranch : this.branchAt(entry.start);
    const at = isInside ? this.offsetPastActions(entry.end, branch, column, Infinity) : undefined;
    return at === undefined || this.isTrimmed(at) ? undefined : { at, column };
  }
}

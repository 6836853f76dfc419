/**
 * Moves a key above the `with` or `if` that holds nothing else, so that new members can stand outside it.
 *
 *     {{- with .a }}                    labels:
 *     labels:                     ->      {{- with .a }}
 *       {{- toYaml . | nindent 2 }}       {{- toYaml . | nindent 2 }}
 *     {{- end }}                          {{- end }}
 */
import { breakNear, columnOf, lineStart, nextLine, skipSpace, startsLine } from '../lines.js';
import type { Entry } from '../nodes.js';
import { insertion, type Splice } from '../splice/splice.js';
import { disguiseActions, type Action } from './actions.js';
import type { Branch, Template } from './template.js';

export interface Hoist {
  /** The branch that the key moves to. */
  targetBranch: Branch | undefined;
  splices: Splice[];
}

/** The `end` of a branch, unless an `else` comes first. */
function endOf(template: Template, branch: Branch): Action | undefined {
  const closer = template.actions.find(
    ({ role, start }) => (role === 'end' || role === 'else') && template.branchAt(start) === branch,
  );
  return closer?.role === 'end' ? closer : undefined;
}

/** Whether the lines hold only comments and actions that write nothing and eat no indentation. */
function writesNothing(template: Template, start: number, end: number): boolean {
  const isQuiet = (action: Action): boolean => action.end <= start || action.start >= end || action.role !== 'output';
  const rest = disguiseActions(template.raw.slice(start, end)).replace(/[\uf700-\uf77f]|#.*/g, '');
  return template.actions.every(isQuiet) && rest.trim() === '' && !template.isTrimmed(end);
}

/** The first offset of each line in the span that starts with `{{-` in `column`. No output shows their indentation. */
function linesToIndent({ actions, raw }: Template, start: number, end: number, column: number): number[] {
  return actions
    .filter((action) => action.start >= start && action.start < end && action.trimsLeft)
    .filter((action) => startsLine(raw, action.start) && columnOf(raw, action.start) === column)
    .map((action) => lineStart(raw, action.start));
}

/**
 * Undefined unless every branch between the entry and `targetBranch` renders just this entry. `column` is the column of
 * the entry's members.
 */
export function planHoist(
  template: Template,
  entry: Entry,
  targetBranch: Branch | undefined,
  column: number,
): Hoist | undefined {
  const { raw } = template;
  let outermost: Branch | undefined;
  let closer: Action | undefined;
  for (let branch = template.branchAt(entry.start); branch !== targetBranch; branch = branch.outer) {
    closer = branch && /^(if|with)\b/.test(branch.opener.code) ? endOf(template, branch) : undefined;
    if (!branch || !closer) return undefined;
    outermost = branch;
  }
  const tail = template.tailOf(entry);
  if (!outermost || !closer || tail === undefined) return undefined;
  if (!startsLine(raw, entry.start) || !startsLine(raw, outermost.opener.start)) return undefined;
  const top = lineStart(raw, outermost.opener.start);
  const keyLine = lineStart(raw, entry.start);
  const bottom = nextLine(raw, closer.end);
  if (template.isTrimmed(top) || template.branchAt(bottom) !== targetBranch) return undefined;
  if (!writesNothing(template, top, keyLine) || !writesNothing(template, tail, bottom)) return undefined;

  const keyColumn = entry.start - keyLine;
  const step = ' '.repeat(Math.max(column - keyColumn, 0));
  let above = raw.slice(top, keyLine);
  for (const at of linesToIndent(template, top, keyLine, keyColumn).reverse()) {
    above = above.slice(0, at - top) + step + above.slice(at - top);
  }
  // Actions on the key's line stay inside, on a line of their own.
  const rest = skipSpace(raw, entry.indicator + 1);
  const hasActions = raw.startsWith('{{', rest);
  const end = hasActions ? rest : nextLine(raw, entry.indicator);
  const text = hasActions
    ? raw.slice(keyLine, entry.indicator + 1) + breakNear(raw, rest) + above + ' '.repeat(column)
    : raw.slice(keyLine, end) + above;
  const below = linesToIndent(template, tail, bottom, keyColumn).map((at) => insertion(at, step));
  return { targetBranch, splices: [{ start: top, end, text }, ...below] };
}

/** Prints new values in block style. */
import { copyOf } from '../data.js';
import {
  isBlockScalar,
  lastLeaf,
  type Carried,
  type EntryChange,
  isCollection,
  type Collection,
  type Entry,
  type Node,
  type Scalar,
} from '../nodes.js';
import { carriedLines } from './carried.js';
import { printFlow, printInline, YAML_FLOW } from './flow.js';
import { canBeBlock } from './quoting.js';

/** Distances in columns. They are functions because finding one out may take a search. */
export interface Layout {
  /** From a key to the keys below it. */
  step(): number;
  /** From a key to the dashes below it. */
  listStep(): number;
  /** From a dash to its item. */
  dashStep(): number;
}

/** Limits on a block scalar that is printed last, so that the blank lines or comments below do not become its text. */
export interface Ending {
  node: Node;
  minIndent: number;
  blankLineFollows: boolean;
  /** How the block that it replaces was indented, and whether its header said so. */
  indent?: number;
  statesIndent?: boolean;
}

/** `head` follows the key or dash on its line; `body` is the lines below. */
export interface Printed {
  head: string;
  body: string[];
}

export function isPrintedAsBlock(node: Node): node is Collection {
  return isCollection(node) && !node.flow && node.entries.length > 0;
}

export function commentLines(text: string, column: number): string[] {
  return text.split('\n').map((line) => `${' '.repeat(column)}#${line && ` ${line}`}`);
}

/** The lines of a `>` scalar. Breaks are doubled, since a single one would be read back as a space. */
function folded(content: string): string {
  return content.replace(/^[^ \t\n].*\n+(?=[^ \t\n])/gm, '$&\n');
}

function endsInBlockScalar(node: Node): boolean {
  const leaf = lastLeaf(node);
  return isBlockScalar(leaf) || (leaf.kind === 'scalar' && leaf.text.includes('\n'));
}

/** A blank line below such a value would become part of it. */
function endsInBlankLine(node: Node): boolean {
  const leaf = lastLeaf(node);
  return leaf.kind === 'scalar' && (leaf.text.endsWith('\n\n') || hasKeepHeader(leaf));
}

const hasKeepHeader = ({ carried }: Node): boolean => /[|>]\d?\+/.test(carried?.text?.head ?? '');

function withoutOpeningBlanks(lines: string[]): string[] {
  return lines[0] === '' ? lines.slice(lines.findIndex((line) => line !== '')) : lines;
}

/** What an edit has made of the comments that an entry came with. */
export function withChangedComments(carried: Carried, change: EntryChange | undefined): Carried {
  const { aboveComment, lineComment } = change ?? {};
  const above = aboveComment === undefined ? carried.above : aboveComment === null ? [] : commentLines(aboveComment, 0);
  if (lineComment === undefined) return { ...carried, above };
  return { above, beside: lineComment === null ? undefined : `# ${lineComment}`, below: carried.below };
}

export class BlockPrinter {
  constructor(
    private readonly layout: Layout,
    private readonly ending?: Ending,
  ) {}

  /** The value of an entry in `column`; -1 for a document's root. */
  value(node: Node, column: number, afterDash: boolean): Printed {
    if (isPrintedAsBlock(node)) {
      const { layout } = this;
      const step = (): number =>
        afterDash ? layout.dashStep() : node.kind === 'map' ? layout.step() : layout.listStep();
      return { head: '', body: this.entries(node.entries, column < 0 ? 0 : column + step()) };
    }
    if (node.kind !== 'scalar') return { head: printFlow(node, YAML_FLOW), body: [] };
    return this.blockScalar(node, column, afterDash) ?? { head: printInline(node, false), body: [] };
  }

  entries(entries: readonly Entry[], column: number): string[] {
    if (entries.length === 1) return withoutOpeningBlanks(this.entry(entries[0]!, column));
    return entries.flatMap((entry, at) => {
      const lines = this.entry(entry, column);
      const previous = entries[at - 1];
      return lines[0] === '' && (!previous || endsInBlankLine(previous.value)) ? withoutOpeningBlanks(lines) : lines;
    });
  }

  private entry({ key, value, change }: Entry, column: number): string[] {
    const opening = key ? `${key.kind === 'scalar' ? printInline(key, false) : printFlow(key, YAML_FLOW)}:` : '-';
    const { carried } = value;
    if (carried) return this.withCarried(opening, value, withChangedComments(carried, change), column);
    const lines = this.lines(opening, value, column);
    if (change?.lineComment) lines[0] += ` # ${change.lineComment}`;
    return change?.aboveComment ? commentLines(change.aboveComment, column).concat(lines) : lines;
  }

  private withCarried(opening: string, value: Node, carried: Carried, column: number): string[] {
    const { above, beside, below, text } = carried;
    const indented = (comments: string[]): string[] => comments.map((line) => line && ' '.repeat(column) + line);
    if (text && (text.hasActions || !this.mayTakeLinesBelow(value, column))) {
      const lines = carriedLines(text, opening, column, this.layout.dashStep());
      return [...indented(above), ...lines, ...indented(below.filter((line) => !line.startsWith(' ')))];
    }
    const lines = this.lines(opening, value, column);
    if (beside && opening === '-' && isPrintedAsBlock(value)) lines.unshift(...indented([beside]));
    else if (beside) lines[0] += ` ${beside}`;
    const trailing = endsInBlockScalar(value) ? below.map((line) => line.trimStart()) : below;
    return [...indented(above), ...lines, ...indented(trailing)];
  }

  /** Whether the value ends in a block scalar that, as it was written, could swallow the lines that follow here. */
  private mayTakeLinesBelow(value: Node, column: number): boolean {
    const { ending } = this;
    if (ending?.node !== lastLeaf(value) || !endsInBlockScalar(value)) return false;
    return ending.minIndent > column + 1 || (ending.blankLineFollows && endsInBlankLine(value));
  }

  private lines(opening: string, value: Node, column: number): string[] {
    const indent = ' '.repeat(column);
    const { head, body } = this.value(value, column, opening === '-');
    if (opening !== '-' || !isPrintedAsBlock(value)) return [indent + opening + (head && ` ${head}`), ...body];
    // The comments that the first member carries go above the dash.
    const start = body.findIndex((line) => !/^ *(#|$)/.test(line));
    const above = body.slice(0, start).map((line) => line && indent + line.trimStart());
    const [first = '', ...rest] = body.slice(start);
    return [...above, `${indent}-${first.slice(column + 1)}`, ...rest];
  }

  private blockScalar(scalar: Scalar, column: number, afterDash: boolean): Printed | undefined {
    const { style, text } = scalar;
    const wanted = style === 'literal' || style === 'folded' || (style === 'auto' && text.includes('\n'));
    if (!wanted || !canBeBlock(text)) return undefined;
    const ending = this.ending?.node === scalar ? this.ending : undefined;
    const chomping = text.endsWith('\n\n') ? '+' : text.endsWith('\n') ? '' : '-';
    if (chomping === '+' && ending?.blankLineFollows) return undefined;

    const natural = ending?.indent ?? Math.max(column, 0) + (afterDash ? this.layout.dashStep() : this.layout.step());
    const indent = Math.max(natural, ending?.minIndent ?? 0, 1);
    const needsDigit = /^\n*[ \t]/.test(text);
    const canUseIndentDigit = column >= 0 && indent - column <= 9;
    if (needsDigit && !canUseIndentDigit) return undefined;
    const digit = needsDigit || (ending?.statesIndent && canUseIndentDigit) ? indent - column : '';

    const content = chomping === '-' ? text : text.slice(0, -1);
    const lines = (style === 'folded' ? folded(content) : content).split('\n');
    const padding = ' '.repeat(indent);
    return {
      head: `${style === 'folded' ? '>' : '|'}${digit}${chomping}`,
      body: lines.map((line) => line && padding + line),
    };
  }
}

/** A whole new document. Lists stand level with their key, as kubectl prints them, unless `indentLists`. */
export function printYaml(node: Node, indent: number = 2, indentLists: boolean = false): string {
  const layout: Layout = { step: () => indent, listStep: () => (indentLists ? indent : 0), dashStep: () => 2 };
  const { head, body } = new BlockPrinter(layout).value(copyOf(node), -1, false);
  return `${(head ? [head].concat(body) : body).join('\n')}\n`;
}

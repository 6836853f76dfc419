/** Prints new values in block style. */
import { copyOf } from '../data.js';
import { isCollection, type Collection, type Entry, type Node, type Scalar } from '../nodes.js';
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
    return entries.length === 1
      ? this.entry(entries[0]!, column)
      : entries.flatMap((entry) => this.entry(entry, column));
  }

  private entry({ key, value, change }: Entry, column: number): string[] {
    const opening = key ? `${key.kind === 'scalar' ? printInline(key, false) : printFlow(key, YAML_FLOW)}:` : '-';
    const lines = value.carried
      ? carriedLines(value.carried, opening, column, this.layout.dashStep())
      : this.lines(opening, value, column);
    if (change?.lineComment) lines[0] += ` # ${change.lineComment}`;
    return change?.aboveComment ? commentLines(change.aboveComment, column).concat(lines) : lines;
  }

  private lines(opening: string, value: Node, column: number): string[] {
    const indent = ' '.repeat(column);
    const { head, body } = this.value(value, column, opening === '-');
    if (opening !== '-' || !isPrintedAsBlock(value)) return [indent + opening + (head && ` ${head}`), ...body];
    // The comments that the first member carries go above the dash.
    const above = value.entries[0]?.value.carried?.above ?? [];
    const [first = '', ...rest] = body.slice(above.length);
    return [...above.map((comment) => indent + comment), `${indent}-${first.slice(column + 1)}`, ...rest];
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

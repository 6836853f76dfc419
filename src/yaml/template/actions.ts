/** Finds the `{{ ... }}` actions of a Go template. */
import type { Node, Span } from '../nodes.js';
import { ReadFault } from '../read/tree.js';

export interface Action extends Span {
  /** `silent` is a comment or an assignment. */
  role: 'open' | 'else' | 'end' | 'silent' | 'output';
  /** Whether the action trims the white space before and after itself. */
  trimsLeft: boolean;
  trimsRight: boolean;
  /** What is between the braces. */
  code: string;
}

const COMMENT = /\{\{(?:-\s)?\s*\/\*[^]*?\*\/\s*-?\}\}/y;
const TOKEN = /"(?:[^"\\\n]|\\.)*"|`[^`]*`|'(?:[^'\\\n]|\\.)+'|\}\}/g;

function endOf(text: string, start: number): number | undefined {
  COMMENT.lastIndex = start;
  if (COMMENT.test(text)) return COMMENT.lastIndex;
  TOKEN.lastIndex = start + 2;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) if (token[0] === '}}') return TOKEN.lastIndex;
  return undefined;
}

function roleOf(code: string): Action['role'] {
  const word = /^\w*/.exec(code)![0];
  if (word === 'else' || word === 'end') return word;
  if (['if', 'with', 'range', 'define', 'block'].includes(word)) return 'open';
  return /^(\/\*|\$\w*\s*:?=|(fail|break|continue)\b)/.test(code) ? 'silent' : 'output';
}

export function findActions(text: string): Action[] {
  const actions: Action[] = [];
  for (let start = text.indexOf('{{'); start >= 0;) {
    const end = endOf(text, start);
    if (end === undefined) throw new ReadFault('SYNTAX', 'cut short: this {{ is never closed', start);
    const inner = text.slice(start + 2, end - 2);
    const trimsLeft = /^-\s/.test(inner);
    const trimsRight = /\s-$/.test(inner);
    const code = inner.slice(Number(trimsLeft), trimsRight ? -1 : undefined).trim();
    actions.push({ start, end, role: roleOf(code), trimsLeft, trimsRight, code });
    start = text.indexOf('{{', end);
  }
  return actions;
}

/** Whether a text holds an action, such as a user may give for a value. */
export function hasAction(text: string): boolean {
  const start = text.indexOf('{{');
  return start >= 0 && endOf(text, start) !== undefined;
}

/** Whether it is a scalar that starts with an action and has no quotes, which only a template can hold. */
export function isBareAction(node: Node): boolean {
  return node.kind === 'scalar' && node.style === 'plain' && node.text.startsWith('{{');
}

/** The `N` of a last `indent N` or `nindent N`, and whether it starts a new line. */
export function indentOf({ code }: Action): { columns: number; breaksLine: boolean } | undefined {
  const [, n, columns] = [...code.matchAll(/(?:^|[|(])\s*(n?)indent\s+(\d+)/g)].at(-1) ?? [];
  return columns === undefined ? undefined : { columns: Number(columns), breaksLine: n === 'n' };
}

/** Each ASCII character of an action maps to a private-use character, which means nothing to a YAML reader. */
const DISGUISE_BASE = 0xf700;

export function disguise(text: string): string {
  return text.replace(/[\0-\x7f]/g, (char) => String.fromCharCode(DISGUISE_BASE + char.charCodeAt(0)));
}

export function reveal(text: string): string {
  return text.replace(/[\uf700-\uf77f]/g, (char) => String.fromCharCode(char.charCodeAt(0) - DISGUISE_BASE));
}

/** The text with each action turned into as many harmless characters. */
export function disguiseActions(
  text: string,
  actions: readonly Action[] = hasAction(text) ? findActions(text) : [],
): string {
  let result = '';
  for (const { start, end } of actions) result += text.slice(result.length, start) + disguise(text.slice(start, end));
  return result + text.slice(result.length);
}

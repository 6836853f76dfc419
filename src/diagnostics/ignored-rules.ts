/** The rules that are switched off in a file: everywhere, or by `# kyedit: ignore RULE`. */
import { KyeditError } from '../support/errors.js';
import { nearest } from '../support/messages.js';
import { RULE_NAMES, RULES, type RuleName } from './catalogue.js';
import type { Finding } from './finding.js';

const MARK = 'kyedit:';
const DIRECTIVE = /(?<=^|\s)#\s*kyedit:\s*ignore\b[ \t]*((?:[\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)?)/;
const NO_CONTENT = /^\s*(#|$)/;
const ITEM = /^\s*-(\s|$)/;

interface Directive {
  rules: string[];
  line: number;
  column: number;
  /** The last line that it covers. */
  end: number;
}

const isRule = (name: string): name is RuleName => Object.hasOwn(RULES, name);
const splitRules = (list: string): string[] => list.split(',').map((name) => name.trim());

function noSuchRule(name: string): string {
  const meant = nearest(name, RULE_NAMES);
  return `there is no rule ${JSON.stringify(name)}; ${meant ? `did you mean ${meant}?` : 'kyedit rules lists them'}`;
}

export function requireRule(name: string): RuleName {
  if (!isRule(name)) throw new KyeditError('USAGE', noSuchRule(name));
  return name;
}

function whyNotIgnorable(name: string): string | undefined {
  if (!isRule(name)) return noSuchRule(name);
  return RULES[name].isRefusal
    ? `${name} is a refusal, and cannot be ignored; leave the resource out of the selection`
    : undefined;
}

/** Each of `given` is a rule that can be ignored, or several with commas between them. */
export function ruleNames(given: readonly string[]): string[] {
  const names = given.flatMap(splitRules);
  const problem = names.map(whyNotIgnorable).find(Boolean);
  if (problem) throw new KyeditError('USAGE', problem);
  return names;
}

/** Counts from 1. It goes by indentation, not by the tree, so that it serves a document that cannot be read too. */
function endOfBlock(lines: string[], from: number): number {
  let head: string | undefined;
  for (let at = from; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (NO_CONTENT.test(line)) continue;
    if (head !== undefined) {
      const depth = line.search(/\S/) - head.search(/\S/);
      if (depth < 0 || (depth === 0 && (ITEM.test(head) || !ITEM.test(line)))) return at;
    }
    head ??= line;
  }
  return lines.length;
}

function directivesIn(text: string): Directive[] {
  if (!text.includes(MARK)) return [];
  const lines = text.split('\n');
  return lines.flatMap((line, at) => {
    const match = DIRECTIVE.exec(line);
    if (!match) return [];
    return { rules: splitRules(match[1] ?? ''), line: at + 1, column: match.index + 1, end: endOfBlock(lines, at) };
  });
}

export class IgnoredRules {
  private readonly directives: Directive[];

  constructor(
    private readonly everywhere: readonly string[],
    text: string,
  ) {
    this.directives = directivesIn(text);
  }

  /** These rules, and those that the comments in `text` switch off. */
  withDirectivesOf(text: string): IgnoredRules {
    return text.includes(MARK) ? new IgnoredRules(this.everywhere, text) : this;
  }

  covers({ rule, line: at = 0 }: { rule: string; line?: number }): boolean {
    if (isRule(rule) && RULES[rule].isRefusal) return false;
    return (
      this.everywhere.includes(rule) ||
      this.directives.some(({ rules, line, end }) => rules.includes(rule) && at >= line && at <= end)
    );
  }

  /** A comment that names no rule switches nothing off, which its author would want to know. */
  misspellings(file: string | undefined): Finding[] {
    return this.directives.flatMap(({ rules, line, column }) =>
      rules
        .flatMap((name) => whyNotIgnorable(name) ?? [])
        .map((message): Finding => ({
          file,
          line,
          column,
          level: 'warning',
          rule: 'bad-value',
          message,
        })),
    );
  }
}

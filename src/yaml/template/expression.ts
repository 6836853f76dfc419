/** Parses the code of an action. It forgives all faults: what makes no sense becomes a call of no known function. */

export type Expression =
  | { kind: 'literal'; text: string }
  /** `.` and `$` are variables too. */
  | { kind: 'variable'; name: string }
  | { kind: 'field'; of: Expression; name: string }
  /** What a pipe hands over is the last argument. */
  | { kind: 'call'; name: string; args: Expression[] };

export interface Statement {
  /** Such as `if` or `range`; for `else if`, it is `if`. */
  keyword: string | undefined;
  /** The variables that it declares or, if it `reassigns`, gives another value. */
  variables: string[];
  reassigns: boolean;
  expression: Expression;
}

const HEAD =
  /^(?:else\b\s*)?(?:(if|with|range|define|block)\b\s*)?(?:(\$\w*(?:\s*,\s*\$\w*)?)\s*(:?=)\s*)?(?<rest>[^]*)$/;
const TOKEN = /"(?:[^"\\]|\\.)*"|`[^`]*`|\)[.\w]*|[(|]|[^\s()|"`]+/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };
const NO_FUNCTION: Expression = { kind: 'call', name: '', args: [] };

function withFields(of: Expression, names: string[]): Expression {
  return names.filter(Boolean).reduce<Expression>((inner, name) => ({ kind: 'field', of: inner, name }), of);
}

function operand(token: string, rest: string[]): Expression {
  if (token === '(') return withFields(pipeline(rest), rest.shift()?.split('.').slice(1) ?? []);
  if (token.startsWith('`')) return { kind: 'literal', text: token.slice(1, -1) };
  if (token.startsWith('"')) {
    return { kind: 'literal', text: token.slice(1, -1).replace(/\\(.)/g, (_, char: string) => ESCAPES[char] ?? char) };
  }
  if (/^(-?\d|true$|false$)/.test(token)) return { kind: 'literal', text: token };
  if (!/^[.$]/.test(token)) return { kind: 'call', name: token, args: [] };
  const [name, ...fields] = token.split('.');
  return withFields({ kind: 'variable', name: name || '.' }, fields);
}

function command(tokens: string[], piped: Expression[]): Expression {
  const operands: Expression[] = [];
  const startsWithName = /^[A-Za-z]/.test(tokens[0] ?? '');
  while (tokens[0] !== undefined && !/^[|)]/.test(tokens[0])) operands.push(operand(tokens.shift() ?? '', tokens));
  const [first = NO_FUNCTION, ...args] = [...operands, ...piped];
  if (startsWithName && first.kind === 'call') return { ...first, args };
  return args.length === 0 ? first : NO_FUNCTION;
}

/** Takes tokens up to a closing parenthesis. */
function pipeline(tokens: string[]): Expression {
  let result = command(tokens, []);
  while (tokens[0] === '|') {
    tokens.shift();
    result = command(tokens, [result]);
  }
  return result;
}

export function parseStatement(code: string): Statement {
  const [, keyword, variables, operator, rest = ''] = HEAD.exec(code) ?? [];
  return {
    keyword,
    variables: variables?.split(/\s*,\s*/) ?? [],
    reassigns: operator === '=',
    expression: pipeline(rest.match(TOKEN) ?? []),
  };
}

export const AT_PATHS = ['pod', 'container', 'chart'] as const;

/** `FIELD=VALUE` in a bracket. */
export interface FieldTest {
  field: string;
  value: string;
  /** Whether the value has a `*` that is neither quoted nor escaped. */
  isPattern?: boolean;
}

/** A key or a name that may hold a `*`. */
interface Starred {
  quoted?: boolean;
  /** Whether it has a `*` that is neither quoted nor escaped. */
  isPattern?: boolean;
  /** In a map the `*` is text, since the edit adds the keys that are missing. */
  addsKey?: boolean;
}

/** `a`, or `"a"` when `quoted`. */
export interface KeyStep extends Starred {
  kind: 'key';
  key: string;
  /** The right spelling, if it looks like another tool's syntax. */
  hint?: string;
}

export type Step =
  | KeyStep
  /** `[a]`: a key of a map, or the list key of an item. */
  | ({ kind: 'name'; name: string } & Starred)
  | { kind: 'index'; index: number }
  /** `[a=b]`, `[a==b]` when `isDoubled`, or `[a=b,c=d]` with `more`. */
  | ({ kind: 'match'; isDoubled?: boolean; more?: FieldTest[] } & FieldTest)
  | { kind: 'append' }
  | { kind: 'every' }
  /** `**` */
  | { kind: 'any-depth' }
  | { kind: 'at-path'; name: (typeof AT_PATHS)[number] }
  /** `::` */
  | { kind: 'embedded' };

export type Path = readonly Step[];

const BARE_KEY = /^(?![${]$)[^\s.[\]"'\\=:@*]+$/;
const BARE_IN_BRACKETS = /^(?![-+]?\d*$)[^\s[\]"'\\=*]+$/;

const inBrackets = (text: string): string => (BARE_IN_BRACKETS.test(text) ? text : JSON.stringify(text));

function printTest({ field, value, isPattern }: FieldTest): string {
  return `${field}=${isPattern || /^\d+$/.test(value) ? value : inBrackets(value)}`;
}

function printStep(step: Step, opensPath: boolean): string {
  switch (step.kind) {
    case 'key':
      return BARE_KEY.test(step.key) ? (opensPath ? '' : '.') + step.key : `[${inBrackets(step.key)}]`;
    case 'name':
      return `[${step.isPattern ? step.name : inBrackets(step.name)}]`;
    case 'index':
      return `[${step.index}]`;
    case 'match':
      return `[${[step, ...(step.more ?? [])].map(printTest).join(',')}]`;
    case 'append':
      return '[+]';
    case 'every':
      return '[*]';
    case 'any-depth':
      return opensPath ? '**' : '.**';
    case 'at-path':
      return `@${step.name}`;
    case 'embedded':
      return '::';
  }
}

/** Text that parses back to an equivalent path. The root is `.`. */
export function printPath(path: Path): string {
  return path.map((step, at) => printStep(step, at === 0 || path[at - 1]!.kind === 'embedded')).join('') || '.';
}

/** The path of plain keys and indexes. */
export function pathOf(...parts: (string | number)[]): Path {
  return parts.map((part) =>
    typeof part === 'number' ? { kind: 'index', index: part } : { kind: 'key', key: part, quoted: true },
  );
}

/** Whether it is meant to name any number of values in one resource. */
export function isPlural(path: Path): boolean {
  return path.some(({ kind }) => kind === 'every' || kind === 'any-depth');
}

export function hasPattern(path: Path): boolean {
  return path.some((step) => {
    if (step.kind === 'match') return [step, ...(step.more ?? [])].some(({ isPattern }) => isPattern);
    return (step.kind === 'name' || step.kind === 'key') && step.isPattern;
  });
}

/** For a message that has only the path to go by, and would quote the value. */
export function mayNameSecret(pathText: string): boolean {
  return /^\.?(data|stringData)\b|secret|passw|token|credential|key/i.test(pathText);
}

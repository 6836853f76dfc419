export const AT_PATHS = ['pod', 'container', 'chart'] as const;

export type Step =
  /** `a`, or `"a"` when `quoted`. */
  | { kind: 'key'; key: string; quoted?: boolean }
  /** `[a]`: a key of a map, or the list key of an item. */
  | { kind: 'name'; name: string }
  | { kind: 'index'; index: number }
  /** `[a=b]`, or `[a==b]` when `isDoubled`. */
  | { kind: 'match'; field: string; value: string; isDoubled?: boolean }
  | { kind: 'append' }
  | { kind: 'every' }
  | { kind: 'at-path'; name: (typeof AT_PATHS)[number] }
  /** `::` */
  | { kind: 'embedded' };

export type Path = readonly Step[];

const BARE_KEY = /^[^\s.[\]"'\\=:@*]+$/;
const BARE_IN_BRACKETS = /^(?![-+*]?\d*$)[^\s[\]"'\\=]+$/;

const inBrackets = (text: string): string => (BARE_IN_BRACKETS.test(text) ? text : JSON.stringify(text));

function printStep(step: Step, opensPath: boolean): string {
  switch (step.kind) {
    case 'key':
      return BARE_KEY.test(step.key) ? (opensPath ? '' : '.') + step.key : `[${inBrackets(step.key)}]`;
    case 'name':
      return `[${inBrackets(step.name)}]`;
    case 'index':
      return `[${step.index}]`;
    case 'match':
      return `[${step.field}=${/^\d+$/.test(step.value) ? step.value : inBrackets(step.value)}]`;
    case 'append':
      return '[+]';
    case 'every':
      return '[*]';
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

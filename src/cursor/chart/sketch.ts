/**
 * The lines that a piece of a template may write, over all its branches and in no order. That is enough to find which
 * keys are in which column, without knowing the values of a release.
 */

/** Stands for text that cannot be known. */
export const HOLE = '\ue000';
const MARKS = /\ue001([^\ue002]*)\ue002/g;

/** Takes no room in a line, and says that this path below `.Values` has a part in it. */
export const markOf = (path: readonly string[]): string => `\ue001${path.join('.')}\ue002`;
export const withoutMarks = (line: string): string => line.replace(MARKS, '');
export const marksIn = (line: string): string[] => [...line.matchAll(MARKS)].map(([, path = '']) => path);

export interface Sketch {
  /** Outputs with no line break. */
  whole: string[];
  /** Of the outputs with line breaks: their first lines, their last lines, and the lines between. */
  first: string[];
  last: string[];
  middle: string[];
}

const MOST_COMBINATIONS = 400;
const distinct = (lines: string[]): string[] => (lines.length < 2 ? lines : [...new Set(lines)]);

export const oneOfLines = (whole: string[]): Sketch => ({ whole, first: [], last: [], middle: [] });

export function sketchOfText(text: string): Sketch {
  const [first = '', ...middle] = text.split('\n');
  const last = middle.pop();
  return last === undefined ? oneOfLines([first]) : { whole: [], first: [first], last: [last], middle };
}

export function linesOf({ whole, first, middle, last }: Sketch): string[] {
  return distinct([...whole, ...first, ...middle, ...last]);
}

/** Where there are too many combinations, what follows is given up. It is mostly a value, and not a key. */
function combine(starts: string[], ends: string[]): string[] {
  const isTooMany = Math.min(starts.length, ends.length) > 1 && starts.length * ends.length > MOST_COMBINATIONS;
  return distinct(starts.flatMap((start) => (isTooMany ? start + HOLE : ends.map((end) => start + end))));
}

export function followedBy(left: Sketch, right: Sketch): Sketch {
  return {
    whole: combine(left.whole, right.whole),
    first: distinct([...left.first, ...combine(left.whole, right.first)]),
    last: distinct([...right.last, ...combine(left.last, right.whole)]),
    middle: distinct([...left.middle, ...combine(left.last, right.first), ...right.middle]),
  };
}

export const joined = (sketches: Sketch[]): Sketch => sketches.reduce(followedBy, sketchOfText(''));

export function anyOf(sketches: Sketch[]): Sketch {
  const all = (part: keyof Sketch): string[] => distinct(sketches.flatMap((sketch) => sketch[part]));
  return { whole: all('whole'), first: all('first'), last: all('last'), middle: all('middle') };
}

export function indented({ whole, first, last, middle }: Sketch, columns: number): Sketch {
  const shift = (lines: string[]): string[] => lines.map((line) => ' '.repeat(columns) + line);
  return { whole: shift(whole), first: shift(first), last: shift(last), middle: shift(middle) };
}

export const indentOfLine = (line: string): number => line.search(/[^ ]|$/);
export const hasContent = (line: string): boolean => !/^\s*(#|$)/.test(line);

/** The same lines, with the outermost in the first column, as after `fromYaml` and `toYaml`. */
export function outdented(sketch: Sketch): Sketch {
  const lines = linesOf(sketch).filter(hasContent);
  const least = Math.min(...lines.map(indentOfLine));
  const shifted = lines.map((line) => line.slice(least));
  const whole = shifted.filter((line) => indentOfLine(line) === 0);
  return { ...oneOfLines(whole.length > 0 ? whole : ['']), middle: shifted.filter((line) => indentOfLine(line) > 0) };
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, '$2');

/** A line's key and value, without marks and quotes. */
export function pairIn(line: string): { key: string; value: string } | undefined {
  const [, key, value = ''] = /^(.*?):(?:\s(.*))?$/.exec(withoutMarks(line)) ?? [];
  return key === undefined ? undefined : { key: unquoted(key), value: unquoted(value.replace(/\s#.*/, '')) };
}

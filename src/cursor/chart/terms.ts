/** What an expression may come to. */
import { effectiveEntries, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import {
  anyOf,
  HOLE,
  linesOf,
  markOf,
  marksIn,
  oneOfLines,
  outdented,
  pairIn,
  sketchOfText,
  type Sketch,
} from './sketch.js';

export type Term =
  | { kind: 'unknown' }
  /** What a template starts with as `.` and `$`. */
  | { kind: 'root' }
  /** Something below `.Values`, with what `values.yaml` has there. In a path, `*` is each member. */
  | { kind: 'values'; path: string[]; defaults: Value[] }
  | { kind: 'text'; sketch: Sketch }
  | { kind: 'dict'; members: [string, Terms][] }
  | { kind: 'list'; items: Terms };

/** Any of these or, for maps, all of them merged. With none, it is nil. */
export type Terms = readonly Term[];

export const UNKNOWN: Terms = [{ kind: 'unknown' }];
export const textTerms = (sketch: Sketch): Terms => [{ kind: 'text', sketch }];

const membersOf = (value: Value): Value[] =>
  value.kind === 'scalar' ? [] : effectiveEntries(value).map((entry) => deref(entry.value));

export function fieldOf(terms: Terms, name: string, values: Value | undefined): Terms {
  return terms.flatMap((term): Terms => {
    if (term.kind === 'root' && name === 'Values')
      return [{ kind: 'values', path: [], defaults: values ? [values] : [] }];
    if (term.kind === 'dict') return term.members.flatMap(([key, member]) => (key === name ? member : []));
    if (term.kind !== 'values') return UNKNOWN;
    const defaults = term.defaults.flatMap((value) => valueAt(value, name) ?? []);
    return [{ kind: 'values', path: [...term.path, name], defaults }];
  });
}

/** What `range` goes through. */
export function elementsOf(terms: Terms): Terms {
  return terms.flatMap((term): Terms => {
    if (term.kind === 'list') return term.items;
    if (term.kind === 'dict') return term.members.flatMap(([, member]) => member);
    if (term.kind !== 'values') return UNKNOWN;
    return [{ kind: 'values', path: [...term.path, '*'], defaults: term.defaults.flatMap(membersOf) }];
  });
}

const withHoles = (text: string): string => text.replace(/\{\{[^]*?\}\}/g, HOLE);

/** A line for each key of a map, or for each key of each item of a list. */
function outline(value: Value): string[] {
  if (value.kind === 'scalar') return [withHoles(textAt(value) ?? '').replace(/\n[^]*/, '')];
  if (value.kind === 'seq') return membersOf(value).flatMap((item) => outline(item).map((line) => `- ${line}`));
  return effectiveEntries(value).map((entry) => {
    const member = deref(entry.value);
    return `${withHoles(keyText(entry) ?? HOLE)}: ${member.kind === 'scalar' ? outline(member).join('') : HOLE}`;
  });
}

function sketchOfTerm(term: Term, asYaml: boolean): Sketch {
  switch (term.kind) {
    case 'text':
      return term.sketch;
    case 'dict':
      return oneOfLines(term.members.map(([key, member]) => `${key}: ${onlyTextOf(member) ?? HOLE}`));
    case 'list':
      return oneOfLines(outdented(printed(term.items, true)).whole.map((line) => `- ${line}`));
    case 'values': {
      const mark = markOf(term.path);
      const written = term.defaults.map((value): Sketch => {
        if (value.kind !== 'scalar') return oneOfLines(asYaml ? outline(value).map((line) => line + mark) : []);
        // A string may hold YAML, for `tpl`.
        return sketchOfText(withHoles(textAt(value) ?? '').replace(/(?<=\S)$/gm, mark));
      });
      return anyOf([oneOfLines([mark]), ...written]);
    }
    default:
      return sketchOfText(HOLE);
  }
}

/** What an action writes for the terms, as they are or through `toYaml`. */
export function printed(terms: Terms, asYaml: boolean = false): Sketch {
  const sketch = anyOf(terms.map((term) => sketchOfTerm(term, asYaml)));
  return sketch.whole.length + sketch.first.length > 0 ? sketch : { ...sketch, whole: [''] };
}

/** The text, if it is one line and always the same. */
export function onlyTextOf(terms: Terms): string | undefined {
  const [term, other] = terms;
  const [line, second] = term?.kind === 'text' && !other ? linesOf(term.sketch) : [];
  return second !== undefined || line?.includes(HOLE) || marksIn(line ?? '').length > 0 ? undefined : line;
}

export function keysOf(terms: Terms): Terms {
  const keys = outdented(printed(terms, true)).whole.map((line) => {
    const key = line.startsWith('- ') ? HOLE : (pairIn(line)?.key ?? (line.includes(HOLE) ? HOLE : ''));
    return (
      key +
      marksIn(line)
        .map((path) => markOf([path]))
        .join('')
    );
  });
  return textTerms(oneOfLines(keys));
}

/** The paths below `.Values` that have a part in the terms. */
export function valuesPathsIn(terms: Terms): string[] {
  return terms.flatMap((term) => {
    if (term.kind === 'values') return term.path.join('.');
    return term.kind === 'text' ? linesOf(term.sketch).flatMap(marksIn) : [];
  });
}

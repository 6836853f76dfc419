/** What Helm's functions do to the keys that pass through them. One that is not listed gives something unknown. */
import {
  followedBy,
  indented,
  joined,
  linesOf,
  oneOfLines,
  outdented,
  pairIn,
  sketchOfText,
  type Sketch,
} from './sketch.js';
import { elementsOf, fieldOf, keysOf, onlyTextOf, printed, textTerms, UNKNOWN, type Terms } from './terms.js';

type HelmFunction = (...args: Terms[]) => Terms;

const first: HelmFunction = (terms = []) => terms;
const last: HelmFunction = (...args) => args.at(-1) ?? [];
const all: HelmFunction = (...args) => args.flat();
const list: HelmFunction = (...args) => [{ kind: 'list', items: args.flat() }];
const quoted: HelmFunction = (terms = []) => textTerms(joined([sketchOfText('"'), printed(terms), sketchOfText('"')]));

function indent(breaksLine: boolean): HelmFunction {
  return (columns = [], terms = []) => {
    const width = Number(onlyTextOf(columns));
    if (!(width >= 0 && width < 1000)) return UNKNOWN;
    return textTerms(followedBy(sketchOfText(breaksLine ? '\n' : ''), indented(printed(terms), width)));
  };
}

const dict: HelmFunction = (...args) => {
  const members = args.flatMap((key, at): [string, Terms][] =>
    at % 2 === 0 ? linesOf(printed(key)).map((name) => [name, args[at + 1] ?? []]) : [],
  );
  return [{ kind: 'dict', members }];
};

const index: HelmFunction = (terms = [], ...keys) =>
  keys.reduce((outer, key) => {
    const name = onlyTextOf(key);
    return name === undefined || /^\d+$/.test(name) ? elementsOf(outer) : fieldOf(outer, name, undefined);
  }, terms);

const omit: HelmFunction = (terms = [], ...keys) => {
  const names = keys.map(onlyTextOf);
  return terms.flatMap((term): Terms => {
    if (term.kind === 'dict') return [{ ...term, members: term.members.filter(([key]) => !names.includes(key)) }];
    if (term.kind !== 'values') return [term];
    const defaults = term.defaults.map((value) => {
      if (value.kind !== 'map') return value;
      return {
        ...value,
        entries: value.entries.filter(({ key }) => key?.kind !== 'scalar' || !names.includes(key.text)),
      };
    });
    return [{ ...term, defaults }];
  });
};

const pick: HelmFunction = (terms = [], ...keys) => {
  const names = keys.map(onlyTextOf);
  if (names.includes(undefined)) return terms;
  const { whole } = outdented(printed(terms, true));
  return textTerms(oneOfLines(whole.filter((line) => names.includes(pairIn(line)?.key) || !pairIn(line))));
};

const printf: HelmFunction = (format = [], ...args) => {
  const parts = onlyTextOf(format)?.split(/%[-+.\d]*[a-z]/);
  if (!parts) return UNKNOWN;
  const pieces = parts.flatMap((part, at) =>
    (at === 0 ? [] : [printed(args[at - 1] ?? [])]).concat(sketchOfText(part)),
  );
  return textTerms(joined(pieces));
};

/** Literal actions, which are put around a value for `tpl`, write nothing themselves. */
const concatenate: HelmFunction = (...args) =>
  textTerms(joined(args.filter((arg) => !onlyTextOf(arg)?.startsWith('{{')).map((arg) => printed(arg))));

const trim: HelmFunction = (terms = []) => {
  const sketch: Sketch = printed(terms);
  const trimmed = (lines: string[]): string[] => lines.map((line) => line.trimStart());
  // Which line follows a blank first one is not known.
  if (sketch.first.some((line) => line.trim() === '')) return textTerms(sketch);
  return textTerms({ ...sketch, whole: trimmed(sketch.whole), first: trimmed(sketch.first) });
};

const ROWS: [names: string, apply: HelmFunction][] = [
  ['toYaml mustToYaml toYamlPretty', (terms = []) => textTerms(printed(terms, true))],
  ['fromYaml fromYamlArray', (terms = []) => textTerms(outdented(printed(terms)))],
  ['indent', indent(false)],
  ['nindent', indent(true)],
  ['tpl deepCopy mustDeepCopy toString uniq compact sortAlpha unset without', first],
  ['required trimSuffix trimPrefix trunc', last],
  ['default coalesce and or concat merge mustMerge mergeOverwrite mustMergeOverwrite', all],
  ['ternary', (yes = [], no = []) => [...yes, ...no]],
  ['dict', dict],
  ['set', (terms = [], ...pair) => [...terms, ...dict(...pair)]],
  ['list tuple', list],
  ['append prepend mustAppend', (terms = [], item = []) => [...terms, ...list(item)]],
  ['first last', (terms = []) => elementsOf(terms)],
  ['keys', (...args) => list(keysOf(args.flat()))],
  ['index get', index],
  ['omit', omit],
  ['pick', pick],
  ['printf', printf],
  ['print cat', concatenate],
  ['quote squote', quoted],
  ['trim', trim],
  ['fail nil', () => []],
];

export const FUNCTIONS = new Map(ROWS.flatMap(([names, apply]) => names.split(' ').map((name) => [name, apply])));

/** These change the map that is their first argument. */
export const CHANGES_ARGUMENT = /^(set|(must)?merge(Overwrite)?)$/i;

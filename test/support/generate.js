/** Random data, and YAML for it in many styles. None of this uses the code under test. */
const WORDS = ['app', 'web-1', 'a b', 'x:1', 'http://h/p?q=1', 'é🦉', '-v', 'a#b'];
const AWKWARD = [
  '',
  'true',
  'no',
  '1.10',
  '007',
  'a: b',
  'a #b',
  '*x',
  ' x',
  "it's",
  '"q"',
  '[a]',
  'a,b',
  '---',
  '\\n',
];
const TEXTS = [
  'one\ntwo\n',
  'one\ntwo',
  'keep\n\n',
  '  in\nout\n',
  '# hash\nx\n',
  'a\n\nb\n',
  'kind: Job\n---\n',
  '\n',
];
const KEYS = ['a', 'b', 'name', 'spec', 'k.l/m', 'two words', 'on', '80', 'x: y', 'p', 'q', 'kind'];

export function randomData(random, depth) {
  const roll = random.below(depth > 0 ? 11 : 6);
  if (roll < 2) return random.pick(WORDS);
  if (roll < 6) return random.pick([AWKWARD, TEXTS, [0, 7, -3, 1.5], [true, false, null]][roll - 2]);
  if (roll < 8) return Array.from({ length: random.below(4) }, () => randomData(random, depth - 1));
  return randomMap(random, depth, random.below(5));
}

export function randomMap(random, depth, size) {
  return Object.fromEntries(Array.from({ length: size }, () => [random.pick(KEYS), randomData(random, depth - 1)]));
}

const isCollection = (data) => typeof data === 'object' && data !== null;
const spaces = (count) => ' '.repeat(count);

class Writer {
  comments = 0;
  anchors = 0;

  constructor(random) {
    this.random = random;
    this.step = random.pick([1, 2, 2, 4]);
  }

  comment(odds = 0.15) {
    return this.random.chance(odds) ? `${this.random.pick([' ', '  '])}# c${this.comments++}: - [x` : '';
  }

  /** Blank lines and comments between entries. After a block scalar, they must not become its text. */
  gap(column) {
    const { random } = this;
    let text = '';
    while (random.chance(0.2)) {
      if (random.chance(0.5))
        text += this.afterBlock === 'keep' ? '' : random.pick(['\n', '\n', this.afterBlock ? '\n' : '   \n']);
      else {
        text += `${spaces(this.afterBlock ? 0 : random.pick([column, column, column + 2, 0]))}# c${this.comments++}\n`;
        this.afterBlock = undefined;
      }
    }
    return text;
  }

  inline(data, inFlow, column) {
    const { random } = this;
    if (typeof data !== 'string') return data === null ? random.pick(['null', '~']) : String(data);
    const isWord = WORDS.includes(data) || (/^(?!on$)[a-z][a-z ./]*$/.test(data) && !AWKWARD.includes(data));
    const wrap = (text) =>
      column >= 0 && random.chance(0.2) ? text.replace(/(?<=\w) (?=\w)/, `\n${spaces(column + 1)}`) : text;
    if (isWord && !(inFlow && data.includes('?')) && random.chance(0.7)) return wrap(data);
    return wrap(data.includes('\n') || random.chance(0.5) ? JSON.stringify(data) : `'${data.replaceAll("'", "''")}'`);
  }

  flow(data, column) {
    if (!isCollection(data)) return this.inline(data, true, -1);
    const { random } = this;
    const [open, close] = Array.isArray(data) ? '[]' : '{}';
    const members = Object.entries(data).map(
      ([key, value]) =>
        () =>
          (Array.isArray(data) ? '' : `${this.inline(key, true, -1)}: `) + this.flow(value, column + 1),
    );
    const trailing = members.length > 0 && random.chance(0.2) ? ',' : '';
    if (random.chance(0.7)) {
      const pad = random.pick(['', '', ' ']);
      const separator = random.pick([', ', ', ', ',', `,\n${spaces(column + 2)}`]);
      return open + pad + members.map((member) => member()).join(separator) + trailing + pad + close;
    }
    const lines = members.map(
      (member, at) => `${spaces(column + 2)}${member()}${at < members.length - 1 ? ',' : trailing}${this.comment()}\n`,
    );
    return `${open}${this.comment()}\n${lines.join('')}${spaces(column + 1)}${close}`;
  }

  /** What follows a key's colon, or a dash, in `column`. */
  value(data, column, afterDash) {
    const { random } = this;
    const anchor = random.chance(0.05) ? ` &n${this.anchors++}` : '';
    this.afterBlock = undefined;
    if (isCollection(data) && Object.keys(data).length > 0 && random.chance(0.75)) {
      if (afterDash && !anchor && random.chance(0.85)) {
        const gap = random.pick([2, 2, 4]);
        return this.block(data, column + gap, true).slice(column + 1);
      }
      const isLevel = Array.isArray(data) && !afterDash && random.chance(0.5);
      return `${anchor}${this.comment()}\n${this.block(data, column + (isLevel ? 0 : this.step), false)}`;
    }
    if (data === null && random.chance(0.5)) return `${anchor}${this.comment()}\n`;
    if (typeof data === 'string' && /^\S/.test(data) && random.chance(data.includes('\n') ? 0.8 : 0.05)) {
      const chomping = data.endsWith('\n\n') ? '+' : data.endsWith('\n') ? '' : '-';
      const isFolded = !data.trimEnd().includes('\n') && random.chance(0.4);
      const lines = (chomping === '-' ? data : data.slice(0, -1)).split('\n');
      this.afterBlock = chomping === '+' ? 'keep' : 'clip';
      const body = lines.map((line) => `${line && spaces(column + this.step) + line}\n`).join('');
      return `${anchor} ${isFolded ? '>' : '|'}${chomping}${this.comment()}\n${body}`;
    }
    const before = random.chance(0.05)
      ? `${this.comment()}\n${spaces(column + 2)}`
      : random.pick([' ', ' ', ' ', '  ']);
    return `${anchor}${before}${isCollection(data) ? this.flow(data, column) : this.inline(data, false, column)}${this.comment()}\n`;
  }

  block(data, column, isCompact) {
    const entries = Object.entries(data).map(([key, value], at) => {
      const gap = at === 0 && isCompact ? '' : this.gap(column);
      const opening = Array.isArray(data) ? '-' : `${this.inline(key, false, -1)}:`;
      return gap + spaces(column) + opening + this.value(value, column, Array.isArray(data));
    });
    return entries.join('');
  }
}

export function writeYaml(random, data) {
  const writer = new Writer(random);
  let text;
  if (random.chance(0.1)) text = `${JSON.stringify(data, undefined, random.pick([0, 2, '\t']))}\n`;
  else if (random.chance(0.05)) text = `${writer.flow(data, -1)}\n`;
  else text = random.pick(['', '', '---\n', '# head\n']) + writer.block(data, 0, false) + writer.gap(0);
  if (random.chance(0.15) && !text.endsWith('\n\n')) text = text.slice(0, -1);
  return random.chance(0.15) ? text.replaceAll('\n', '\r\n') : text;
}

/** Adds keys to a block document that use its anchors, by alias and by `<<`. */
export function withAliases(random, text) {
  if (!/^[^{]*:.*\n$/s.test(text) || text.includes('\r') || text.startsWith('{')) return text;
  const aliases = [...text.matchAll(/&(n\d+)/g)].map(([, name]) => `use-${name}: *${name}\n`);
  const merged = 'm:\n  base: &m {p: 1, q: [a]} # c900\n  same: *m\n  more:\n    <<: *m # c901\n    q: 2 # c902\n';
  return text + aliases.filter(() => random.chance(0.5)).join('') + (random.chance(0.1) ? merged : '');
}

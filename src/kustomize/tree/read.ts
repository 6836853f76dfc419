/** From a text to trees. */
import { KyeditError, type Location } from '../../support/errors.js';
import { fastPathsToReadAll } from '../../yaml/fast-paths.js';
import { entriesToRead, isMerge, keyName, keyText, mergedMaps } from '../../yaml/lookup.js';
import { deref, type Collection, type Node, type Scalar } from '../../yaml/nodes.js';
import { isWord, readScalar } from '../../yaml/scalars.js';
import { Source, type Document } from '../../yaml/source.js';
import { sourceOffsets } from '../../yaml/splice/revise-scalar.js';
import { BuildFailure } from '../failure.js';
import { locationOfOrigin, originInFile, type BuildStep, type Origin } from './origin.js';
import { tagOfPlain } from './scalars.js';
import { builtList, builtMap, builtScalar, type BuiltScalar, type BuiltValue } from './tree.js';

/**
 * kustomize has two readers. Resources and merge patches are YAML 1.2, where a repeated key fails. Settings and JSON
 * patches are read as Kubernetes reads YAML.
 */
export type Dialect = 'resource' | 'kubernetes';

/** A file, or a string within one. */
export interface BuildText {
  /** Absolute. */
  readonly file: string;
  readonly source: Source;
  readonly holder?: Origin;
}

export function textOfFile(file: string, name: string, text: string): BuildText {
  return { file, source: new Source(text, { file: name, template: false, fastPaths: fastPathsToReadAll(text) }) };
}

/** `text` is the string's own, or a part of it. */
export function textInString({ origin, text: whole }: BuiltScalar, text: string = whole): BuildText {
  const { document, node, file } = origin;
  let offsets: (number | undefined)[] | undefined;
  const locationOf = (offset: number): Location => {
    if (!document || node?.kind !== 'scalar' || node.text !== whole) return locationOfOrigin(origin);
    const at = (offsets ??= sourceOffsets(document.text, node))[whole.indexOf(text) + offset];
    return at === undefined ? locationOfOrigin(origin) : document.source.locationOf(document.offset + at);
  };
  const options = { file: document?.source.options.file, template: false, fastPaths: fastPathsToReadAll(text) };
  return { file, holder: origin, source: new Source(text, { ...options, locationOf }) };
}

/**
 * kustomize prints a `>` scalar and reads it back. Its printer puts an empty line after each line that starts with no
 * blank. That line stays in the value above an indented line, and at an end that is kept.
 */
function refolded(text: string): string {
  // With a blank at the end of a line, the scalar is printed in quotes.
  if (/ \n| $|^\n*[ \t]/.test(text)) return text;
  return text.replace(/^[^ \t\n].*\n(?=\n*[ \t]|\n+(?![^]))/gm, '$&\n');
}

class TreeReader {
  constructor(
    private readonly text: BuildText,
    private readonly document: Document,
    private readonly step: BuildStep,
    private readonly dialect: Dialect,
  ) {}

  read(written: Node): BuiltValue {
    const node = deref(written);
    const origin = this.originOf(node);
    if (node.kind === 'scalar') return this.scalar(node, origin);
    if (node.kind === 'seq') {
      return builtList(
        origin,
        node.entries.map(({ value }) => this.read(value)),
      );
    }
    if (this.dialect === 'resource') return builtMap(origin, this.members(node));
    return builtMap(
      origin,
      new Map(entriesToRead(node).map((entry) => [keyName(entry) ?? '', this.read(entry.value)])),
    );
  }

  private originOf(node: Node): Origin {
    return { file: this.text.file, step: this.step, document: this.document, node, holder: this.text.holder };
  }

  private scalar(node: Scalar, origin: Origin): BuiltScalar {
    const isQuoted = node.style !== 'plain';
    if (node.style === 'literal' || node.style === 'folded') {
      const text = this.lacksFinalNewline(node) ? node.text.slice(0, -1) : node.text;
      const isFolded = node.style === 'folded' && this.dialect === 'resource';
      if (isFolded || text !== node.text) return builtScalar(isFolded ? refolded(text) : text, 'string', origin, true);
    }
    if (isWord(node)) return builtScalar(node.text, 'string', origin, isQuoted);
    if (this.dialect === 'resource' && node.props?.tag === undefined) {
      // kustomize prints the empty value in `{a: }` with quotes.
      if (node.text === '' && !isQuoted && node.owner?.parent?.flow) return builtScalar('', 'null', origin, true);
      return builtScalar(node.text, isQuoted ? 'string' : tagOfPlain(node.text), origin, isQuoted);
    }
    const { type, value } = readScalar(node);
    return builtScalar(type === 'null' ? node.text : String(value), type, origin, isQuoted && type === 'string');
  }

  /** kubectl ends the last line of a file for a block scalar. kustomize does not, and it trims an inline patch. */
  private lacksFinalNewline({ text, end }: Scalar): boolean {
    if (!text.endsWith('\n')) return false;
    return !this.text.source.text.includes('\n', this.document.offset + end - 1);
  }

  /** A map's own keys beat merged keys, wherever `<<` stands. */
  private members(map: Collection): Map<string, BuiltValue> {
    const members = new Map<string, BuiltValue>();
    const merged: Collection[] = [];
    for (const entry of map.entries) {
      const key = keyText(entry) ?? '';
      if (isMerge(entry)) merged.push(...mergedMaps(entry));
      else if (members.has(key)) {
        throw new BuildFailure(`kustomize refuses the repeated key ${key}`, this.originOf(entry.key!), 'duplicate-key');
      } else members.set(key, this.read(entry.value));
    }
    for (const source of merged) {
      for (const [key, value] of this.members(source)) if (!members.has(key)) members.set(key, value);
    }
    return members;
  }
}

export function readNode(
  text: BuildText,
  document: Document,
  node: Node,
  step: BuildStep,
  dialect: Dialect,
): BuiltValue {
  return new TreeReader(text, document, step, dialect).read(node);
}

const parsed = new WeakMap<BuildText, readonly Document[]>();

/** A text is parsed once, however many readers it has. Throws if the text is broken. */
export function documentsOfText(text: BuildText): readonly Document[] {
  if (!parsed.has(text)) parsed.set(text, [...text.source.documents()]);
  return parsed.get(text)!;
}

/** The root of each document. */
export function readTrees(text: BuildText, step: BuildStep, dialect: Dialect): BuiltValue[] {
  try {
    return documentsOfText(text).map((document) => readNode(text, document, document.root, step, dialect));
  } catch (error) {
    if (!(error instanceof KyeditError) || error.code === 'LIMIT') throw error;
    const { file, line, column, reason } = error;
    throw new BuildFailure(reason, originInFile(text.file, step, { file, line, column }), 'syntax');
  }
}

/** The first document, which is all that kustomize reads of settings. Comments above a leading `---` are no document. */
export function readSettings(text: BuildText, step: BuildStep = 'setting'): BuiltValue {
  const roots = readTrees(text, step, 'kubernetes');
  return roots.find((root) => root.kind !== 'scalar' || root.text !== '') ?? roots[0]!;
}

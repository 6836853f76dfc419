/** The conditions of `--where` and `find`. */
import { isError } from '../../errors.js';
import { parseCondition, type ConditionParts } from '../../path/parse.js';
import { mayNameSecret, type Path } from '../../path/path.js';
import { fitsWildcard } from '../../path/wildcard.js';
import { plainNode } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { typeOf } from '../../yaml/scalars.js';
import type { Cursor } from '../cursor/cursor.js';
import { resolve } from '../cursor/resolve.js';
import { equalTo } from '../expected-value.js';
import { firstKeyOf, wordsOfExisting } from '../operations/support/at-existing.js';

/** As for a precondition, but `*` is a wildcard and `\*` a star. */
function valueTest({ pathText, value: text = '', isYaml }: ConditionParts): (value: Value) => boolean {
  if (isYaml) return equalTo(pathText, text, true);
  const literal = text.replaceAll('\\*', '*');
  if (literal !== text || !text.includes('*')) return equalTo(pathText, literal, false);
  return (value) => value.kind === 'scalar' && fitsWildcard(text, value.text);
}

/** A question about `@container` is about any of them, unless one is named. */
function inAnyContainer(path: Path): Path {
  return path.flatMap((step): Path =>
    step.kind === 'at-path' && step.name === 'container'
      ? [{ kind: 'at-path', name: 'pod' }, { kind: 'key', key: 'containers', quoted: true }, { kind: 'every' }]
      : [step],
  );
}

export class Condition {
  /** A resource for which it holds has each of these in its text, unless that uses escapes. */
  readonly requiredWords: string[];
  readonly firstKey: string | undefined;
  private readonly parts: ConditionParts;
  private readonly pathInAnyContainer: Path;
  private readonly fits: (value: Value) => boolean;

  constructor(private readonly text: string) {
    this.parts = parseCondition(text);
    const { path, value, isNegated, isYaml } = this.parts;
    this.firstKey = firstKeyOf(path);
    this.pathInAnyContainer = inAnyContainer(path);
    this.fits = value === undefined ? () => true : valueTest(this.parts);
    const [key, other] = wordsOfExisting(path) ?? [];
    const isSpelledOut = !isYaml && path.every(({ kind }) => kind !== 'embedded');
    // A number, a boolean or a null has several spellings.
    const word = value && isSpelledOut && typeOf(plainNode(value)) === 'string' ? value : undefined;
    this.requiredWords = isNegated ? [] : [other === undefined ? key : undefined, word].flatMap((known) => known ?? []);
  }

  /** The positions that make it hold, which need not exist; none if it does not hold. */
  matchesIn(root: Cursor): Cursor[] {
    const { isNegated, value } = this.parts;
    const cursors = this.follow(root);
    if (!cursors) return [];
    if (!isNegated) return cursors.filter((cursor) => cursor.exists() && this.fits(cursor.value));
    if (cursors.length === 0) return [root];
    return cursors.filter((cursor) => !cursor.exists() || (value !== undefined && !this.fits(cursor.value)));
  }

  /** For a message: without a value that may be a secret. */
  toString(): string {
    const { pathText, value, isNegated } = this.parts;
    return value && mayNameSecret(pathText) ? `${pathText}${isNegated ? '!' : ''}=...` : this.text;
  }

  /** Undefined for a resource that the condition is not about, as one on `@pod` is not about a Service. */
  private follow(root: Cursor): Cursor[] | undefined {
    const { container } = root.scope;
    try {
      return resolve(root, container === undefined || container === '*' ? this.pathInAnyContainer : this.parts.path);
    } catch (error) {
      if (isError(error, 'WRONG_KIND')) return undefined;
      if (isError(error, 'NOT_FOUND', 'WRONG_SHAPE', 'UNKNOWN_FIELD')) return [];
      throw error;
    }
  }
}

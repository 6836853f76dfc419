/** The conditions of `--where` and `find`. */
import type { Cursor } from '../../cursor/cursor.js';
import { resolve } from '../../cursor/resolve.js';
import { mayNameSecret, type Path } from '../../path/path.js';
import { isError } from '../../support/errors.js';
import { plainNode } from '../../yaml/data.js';
import { typeOf } from '../../yaml/scalars.js';
import { firstKeyOf, wordsOfExisting } from '../operation-helpers/at-existing.js';
import { parseCondition, type ConditionParts } from './parse-condition.js';
import { valueTest, type ValueTest } from './value-test.js';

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
  private readonly isMatch: ValueTest;

  constructor(private readonly text: string) {
    this.parts = parseCondition(text);
    const { path, value, isNegated, isYaml, comparison } = this.parts;
    this.firstKey = firstKeyOf(path);
    this.pathInAnyContainer = inAnyContainer(path);
    this.isMatch = valueTest(this.parts, true);
    const [key, other] = wordsOfExisting(path) ?? [];
    const isSpelledOut = !isYaml && !comparison && path.every(({ kind }) => kind !== 'embedded');
    // A number, a boolean or a null has several spellings.
    const word = value && isSpelledOut && typeOf(plainNode(value)) === 'string' ? value : undefined;
    this.requiredWords = isNegated ? [] : [other === undefined ? key : undefined, word].flatMap((known) => known ?? []);
  }

  get isNegated(): boolean {
    return this.parts.isNegated;
  }

  /** The kind in `kind!=KIND`. */
  get excludedKind(): string | undefined {
    const { path, value, isNegated } = this.parts;
    return isNegated && this.firstKey === 'kind' && path.length === 1 && !value?.includes('*') ? value : undefined;
  }

  /** The positions that make it hold, which need not exist; none if it does not hold. */
  matchesIn(root: Cursor): Cursor[] {
    const { isNegated, value } = this.parts;
    const cursors = this.follow(root);
    if (!cursors) return [];
    if (!isNegated) return cursors.filter((cursor) => cursor.exists() && this.isMatch(cursor.value));
    if (cursors.length === 0) return [root];
    return cursors.filter((cursor) => !cursor.exists() || (value !== undefined && !this.isMatch(cursor.value)));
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

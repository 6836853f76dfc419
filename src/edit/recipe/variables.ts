/** Fills `${NAME}` into values that are already parsed, so that a variable can never add structure. */
import { noteFor } from '../../diagnostics/note.js';
import type { Wording } from '../../options/wording.js';
import type { Note } from '../../support/errors.js';
import { didYouMean, listed } from '../../support/messages.js';
import { copyOf, listNode, mapNode, stringNode } from '../../yaml/data.js';
import { effectiveEntries } from '../../yaml/lookup.js';
import { deref, makeScalar, type Node, type Scalar, type Value } from '../../yaml/nodes.js';
import { typeOf } from '../../yaml/scalars.js';
import type { Document } from '../../yaml/source.js';

const REFERENCE = /\$\$\{|\$\{([^}]*)(\}?)/g;
const NAME = /^[A-Za-z_][\w.-]*$/;

export const isOneVariable = (text: string): boolean => /^\$\{[^}]*\}$/.test(text);

/** A warning for each variable that was given and that no edit has `used`. */
export function unusedVariableWarnings(given: readonly string[], used: ReadonlySet<string>, wording: Wording): Note[] {
  return given
    .filter((name) => !used.has(name))
    .map((name) => {
      const hint = didYouMean(name, used) || (used.size > 0 ? `; the variables are ${listed([...used])}` : '');
      return noteFor('unused-option', `${wording.option('vars')} sets ${name}, which no recipe uses${hint}`);
    });
}

export class VariableExpander {
  constructor(
    private readonly document: Document,
    private readonly variables: ReadonlyMap<string, string>,
    readonly wording: Wording,
    private readonly onVariable?: (name: string) => void,
  ) {}

  /** `at` is where errors point. `escape` is applied to what each variable holds. */
  text(text: string, at: Node, escape: (value: string) => string = (value) => value): string {
    return text.replace(REFERENCE, (reference: string, name: string, closer: string) => {
      if (reference === '$${') return '${';
      if (!closer || !NAME.test(name)) {
        throw this.document.error('USAGE', 'expected ${NAME}; write $${ for a literal ${', at);
      }
      this.onVariable?.(name);
      const value = this.variables.get(name);
      if (value !== undefined) return escape(value);
      const hint =
        didYouMean(name, this.variables.keys()) ||
        `; pass ${this.wording.option('vars', [name, 'VALUE'])}, or give it a default under vars`;
      throw this.document.error('USAGE', `the variable ${name} is not set${hint}`, at);
    });
  }

  /** A copy in which a string that is just one variable waits to be typed where it lands. */
  value(node: Node, at?: Node): Value {
    const value = deref(node);
    if (value.kind === 'seq') return listNode(value.entries.map((entry) => this.value(entry.value, at)));
    if (value.kind !== 'scalar') {
      const key = (scalar: Node): string => this.text((deref(scalar) as Scalar).text, at ?? scalar);
      return mapNode(effectiveEntries(value).map((entry) => [key(entry.key!), this.value(entry.value, at)]));
    }
    if (typeOf(value) !== 'string' || !value.text.includes('${')) return copyOf(value);
    const text = this.text(value.text, at ?? value);
    return isOneVariable(value.text) ? makeScalar(text, 'untyped') : stringNode(text);
  }
}

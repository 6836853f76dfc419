import type { Location } from '../../errors.js';
import { printPath, type Path } from '../../path/path.js';
import { entriesAt, isAbsent, itemsAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import type { Entry, Node, Value } from '../../yaml/nodes.js';
import { readScalar } from '../../yaml/scalars.js';
import { hasPlaceholderKey } from '../conform.js';
import type { Check } from '../names.js';
import { allowingPlaceholders, hasPlaceholder } from '../placeholders.js';
import { shownKey } from '../secrets.js';
import type { RuleName } from './rule-names.js';

export interface Finding extends Location {
  /** An error is what a server would refuse; a warning is accepted, but probably a mistake. */
  level: 'error' | 'warning';
  rule: RuleName;
  message: string;
  resource?: string;
  path?: string;
  /** The command that mends it. */
  fix?: 'migrate';
}

export type Report = (level: Finding['level'], rule: RuleName, part: Node | Entry, path: Path, message: string) => void;

/** A field of a resource, present or not, as the rules see it. Each message starts with its path. */
export class Field {
  /**
   * `part` is where a finding points: the value, or the nearest thing above it that exists. `steps` lead here from
   * `parent`, or else from the resource.
   */
  constructor(
    readonly value: Value | undefined,
    private readonly steps: Path,
    private readonly part: Node | Entry,
    private readonly report: Report,
    private readonly parent?: Field,
  ) {}

  /** Worked out on demand, as few fields are ever reported. */
  get path(): Path {
    return this.parent ? [...this.parent.path, ...this.steps] : this.steps;
  }

  get exists(): boolean {
    return !isAbsent(this.value);
  }

  /** Whether a placeholder decides it: one in its text or, if it is missing, one that may bring it. */
  get isUndecided(): boolean {
    const { value, parent } = this;
    if (value) return hasPlaceholder(textAt(value) ?? '');
    return parent !== undefined && (parent.isUndecided || hasPlaceholderKey(parent.value));
  }

  /** Undefined for the empty string too, which the server takes for a missing one. */
  get text(): string | undefined {
    return textAt(this.value) || undefined;
  }

  get number(): number | undefined {
    const reading = this.value?.kind === 'scalar' ? readScalar(this.value) : undefined;
    return reading?.type === 'integer' || reading?.type === 'number' ? Number(reading.value) : undefined;
  }

  get isTrue(): boolean {
    return this.value?.kind === 'scalar' && readScalar(this.value).value === true;
  }

  get isString(): boolean {
    return this.value?.kind === 'scalar' && readScalar(this.value).type === 'string';
  }

  mayBe(text: string): boolean {
    return this.text === text || this.isUndecided;
  }

  get(key?: string, ...deeper: string[]): Field {
    if (key === undefined) return this;
    const child = this.child(valueAt(this.value, key), { kind: 'key', key });
    return deeper.length === 0 ? child : child.get(...deeper);
  }

  items(): Field[] {
    return itemsAt(this.value).map((item, index) => this.child(item, { kind: 'index', index }));
  }

  /** The keys that have a value. */
  keys(): string[] {
    return entriesAt(this.value)
      .map((entry) => (isAbsent(entry.value) ? undefined : keyText(entry)))
      .filter((key) => key !== undefined);
  }

  /** Reports what is wrong whatever a placeholder here becomes. `error` and `warn` give it the benefit of the doubt. */
  state(level: Finding['level'], rule: RuleName, problem: string): void {
    this.report(level, rule, this.part, this.path, `${printPath(this.path) || 'the resource'} ${problem}`);
  }

  error(rule: RuleName, problem: string): void {
    if (!this.isUndecided) this.state('error', rule, problem);
  }

  warn(rule: RuleName, problem: string): void {
    if (!this.isUndecided) this.state('warning', rule, problem);
  }

  require(why: string = ''): void {
    if (this.value?.kind === 'scalar' ? !this.text : !this.value) this.error('missing-field', `is required${why}`);
  }

  /** Checks the form of a string. A value of another type is skipped, as the schema check reports it. */
  check(form: Check): void {
    const { text } = this;
    const problem = text === undefined ? undefined : allowingPlaceholders(form)(text);
    if (problem && this.isString) this.state('error', 'bad-name', problem);
  }

  checkKeys(form: Check): void {
    for (const entry of entriesAt(this.value)) {
      const problem = allowingPlaceholders(form)(keyText(entry) ?? '');
      if (!problem) continue;
      const path: Path = [...this.path, { kind: 'key', key: shownKey(entry) }];
      this.report('error', 'bad-name', entry, path, `the key of ${printPath(path)} ${problem}`);
    }
  }

  checkRange(least: number, most: number = Infinity): void {
    const { number = least } = this;
    if (number >= least && number <= most) return;
    this.error('bad-value', most === Infinity ? `must be ${least} or more` : `must be from ${least} to ${most}`);
  }

  /** For a map that takes just one of several alternatives. */
  checkOneOf(choices: readonly string[], isRequired: boolean = true): void {
    const given = this.keys().filter((key) => choices.includes(key) && !hasPlaceholder(key));
    if (given.length > 1) {
      this.error('conflict', `takes only one of ${given.join(' and ')}`);
    } else if (given.length === 0 && isRequired && this.exists && !hasPlaceholderKey(this.value)) {
      this.error('missing-field', `needs one of ${choices.join(', ')}`);
    }
  }

  private child(value: Value | undefined, step: Path[number]): Field {
    const part = value?.kind === 'scalar' ? value : (value?.owner ?? this.part);
    return new Field(value, [step], part, this.report, this);
  }
}

export function checkUnique(fields: Field[], level: Finding['level'] = 'error'): void {
  const seen = new Map<string, Field>();
  for (const field of fields) {
    const { text } = field;
    if (text === undefined) continue;
    const earlier = seen.get(text);
    if (earlier) {
      field.state(level, 'duplicate-name', `repeats ${text}, which ${printPath(earlier.path)} has already`);
    } else {
      seen.set(text, field);
    }
  }
}

/** Rules by the name of the definition, or of the kind, that they are about. */
export type Rules = Record<string, (field: Field, root: Field) => void>;

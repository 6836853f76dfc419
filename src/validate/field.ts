import type { Finding } from '../diagnostics/finding.js';
import type { RuleName } from '../diagnostics/catalogue.js';
import { printPath, type Path } from '../path/path.js';
import { hasPlaceholderKey } from '../schema/conform.js';
import type { Check } from '../schema/names.js';
import { certainProblem, hasPlaceholder } from '../schema/placeholders.js';
import { shownKey } from '../schema/secrets.js';
import { pathOfTrail, type Trail } from '../schema/trail.js';
import { entriesToRead, isAbsent, keyText, memberOf, textOf } from '../yaml/lookup.js';
import { deref, type Entry, type Node, type Value } from '../yaml/nodes.js';
import { isWord, readScalar } from '../yaml/scalars.js';

export type Report = (level: Finding['level'], rule: RuleName, part: Node | Entry, path: Path, message: string) => void;

const NO_ENTRIES: readonly Entry[] = [];

/** A field of a resource, present or not, as the rules see it. Each message starts with its path. */
export class Field implements Trail {
  /** Rules make many fields and report few, so the path and the place of a finding are worked out on demand. */
  private constructor(
    readonly value: Value | undefined,
    readonly above: Trail | undefined,
    readonly member: Trail['member'],
    private readonly report: Report,
    /** Only for a field that was not reached from another: where its findings point. */
    private readonly ownPart: Node | Entry | undefined,
  ) {}

  static at(value: Value, { above, member }: Trail, part: Node | Entry, report: Report): Field {
    return new Field(value, above, member, report, part);
  }

  static root(value: Value, report: Report): Field {
    return new Field(value, undefined, undefined, report, value);
  }

  get path(): Path {
    return pathOfTrail(this);
  }

  get exists(): boolean {
    return this.value !== undefined && !isAbsent(this.value);
  }

  /**
   * Whether a placeholder decides the value: a placeholder in the text or, for a missing field, a placeholder that may
   * add the field.
   */
  get isUndecided(): boolean {
    const { value } = this;
    if (value) return hasPlaceholder(textOf(value) ?? '');
    const { parent } = this;
    return parent.isUndecided || hasPlaceholderKey(parent.value);
  }

  /** Undefined for the empty string too, which the server takes for a missing one. */
  get text(): string | undefined {
    return (this.value && textOf(this.value)) || undefined;
  }

  get number(): number | undefined {
    const reading = this.value?.kind === 'scalar' && !isWord(this.value) ? readScalar(this.value) : undefined;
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
    let field = new Field(this.value && memberOf(this.value, key), this, key, this.report, undefined);
    for (let at = 0; at < deeper.length; at++) field = field.get(deeper[at]);
    return field;
  }

  /** Whether the key has a value. It makes no field, and so suits a key that is seldom there. */
  has(key: string): boolean {
    const value = memberOf(this.value, key);
    return value !== undefined && !isAbsent(value);
  }

  items(): Field[] {
    const items: Field[] = [];
    if (this.value?.kind !== 'seq') return items;
    const { entries } = this.value;
    for (let at = 0; at < entries.length; at++) {
      items.push(new Field(deref(entries[at]!.value), this, at, this.report, undefined));
    }
    return items;
  }

  /** The keys that have a value. */
  keys(): string[] {
    const keys: string[] = [];
    for (const entry of this.entries) {
      const key = isAbsent(entry.value) ? undefined : keyText(entry);
      if (key !== undefined) keys.push(key);
    }
    return keys;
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
    const text = this.value && textOf(this.value);
    const problem = text ? certainProblem(form, text) : undefined;
    if (problem && this.isString) this.state('error', 'bad-name', problem);
  }

  checkKeys(form: Check): void {
    for (const entry of this.entries) {
      const problem = certainProblem(form, keyText(entry) ?? '');
      if (!problem) continue;
      const path: Path = [...this.path, { kind: 'key', key: shownKey(entry) }];
      this.report('error', 'bad-name', entry, path, `the key of ${printPath(path)} ${problem}`);
    }
  }

  checkRange(least: number, most: number = Infinity): void {
    if (!this.value) return;
    const { number = least } = this;
    if (number >= least && number <= most) return;
    this.error('bad-value', most === Infinity ? `must be ${least} or more` : `must be from ${least} to ${most}`);
  }

  /** For a map that takes just one of several alternatives. */
  checkOneOf(choices: readonly string[], isRequired: boolean = true): void {
    if (!this.value) return;
    const given = this.keys().filter((key) => choices.includes(key) && !hasPlaceholder(key));
    if (given.length > 1) {
      this.error('conflict', `takes only one of ${given.join(' and ')}`);
    } else if (given.length === 0 && isRequired && this.exists && !hasPlaceholderKey(this.value)) {
      this.error('missing-field', `needs one of ${choices.join(', ')}`);
    }
  }

  private get entries(): readonly Entry[] {
    return this.value?.kind === 'map' ? entriesToRead(this.value) : NO_ENTRIES;
  }

  /** For a field that has no `ownPart`, as any that is missing. */
  private get parent(): Field {
    return this.above as Field;
  }

  /** Where a finding points: the value, or the nearest thing above it that exists. */
  private get part(): Node | Entry {
    const { value } = this;
    return this.ownPart ?? (value?.kind === 'scalar' ? value : (value?.owner ?? this.parent.part));
  }
}

export function checkUnique(fields: Field[], level: Finding['level'] = 'error'): void {
  if (fields.length < 2) return;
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

/** For the items of a list, in which `key` has to differ. */
export function checkUniqueIn(items: Field[], key: string, level?: Finding['level']): void {
  if (items.length < 2) return;
  const fields = items.map((item) => item.get(key));
  checkUnique(fields, level);
}

/** Rules by the name of the definition, or of the kind, that they are about. */
export type Rules = Record<string, (field: Field, root: Field) => void>;

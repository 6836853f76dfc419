/** Reads a map of settings as Go's JSON decoder does: the case of a key does not count, and null is absent. */
import { didYouMean } from '../../support/messages.js';
import { describeType } from '../../yaml/scalars.js';
import { BuildFailure } from '../failure.js';
import type { Origin } from '../tree/origin.js';
import { builtData, typeOfBuilt } from '../tree/scalars.js';
import { builtScalar, isNull, type BuiltScalar, type BuiltValue } from '../tree/tree.js';

export interface Reading {
  /** A kustomization is strict. In a plugin's configuration, unknown keys pass and any scalar serves as text. */
  readonly isStrict: boolean;
  /** Reading goes on after a failure, so that the rest of a broken file can still be used. */
  readonly failures: BuildFailure[];
}

export class Fields {
  private readonly known: string[] = [];
  private readonly members = new Map<string, [string, BuiltValue]>();

  private constructor(
    readonly value: BuiltValue,
    private readonly reading: Reading,
  ) {
    if (value.kind === 'map') for (const member of value.members) this.members.set(member[0].toLowerCase(), member);
  }

  /** `name` is that of the setting, for messages. */
  static read<T>(value: BuiltValue, name: string, reading: Reading, read: (fields: Fields) => T): T {
    const fields = new Fields(value, reading);
    if (value.kind !== 'map' && !isNull(value)) fields.wrongType(name, value, 'a map');
    const result = read(fields);
    if (reading.isStrict) fields.refuseUnknownKeys();
    return result;
  }

  get origin(): Origin {
    return this.value.origin;
  }

  any(key: string): BuiltValue | undefined {
    this.known.push(key);
    const value = this.members.size > 0 ? this.members.get(key.toLowerCase())?.[1] : undefined;
    return isNull(value) ? undefined : value;
  }

  /** Undefined for an empty string too. */
  scalar(key: string): BuiltScalar | undefined {
    const value = this.any(key);
    const scalar = value && this.asString(key, value);
    return scalar?.text ? scalar : undefined;
  }

  text(key: string): string {
    return this.scalar(key)?.text ?? '';
  }

  flag(key: string): boolean {
    const value = this.any(key);
    const data = value && builtData(value);
    if (value && typeof data !== 'boolean') this.wrongType(key, value, 'true or false');
    return data === true;
  }

  integer(key: string): number {
    const value = this.any(key);
    const data = value ? builtData(value) : 0;
    if (typeof data === 'number' && Number.isInteger(data)) return data;
    this.wrongType(key, value!, 'an integer');
    return 0;
  }

  items(key: string): readonly BuiltValue[] {
    const value = this.any(key);
    if (value && value.kind !== 'list') this.wrongType(key, value, 'a list');
    return value?.kind === 'list' ? value.items : [];
  }

  scalars(key: string): BuiltScalar[] {
    return this.items(key).flatMap((item) => this.asString(`an item of ${key}`, item) ?? []);
  }

  scalarMap(key: string): Map<string, BuiltScalar> {
    const value = this.any(key);
    if (value && value.kind !== 'map') this.wrongType(key, value, 'a map');
    const pairs = new Map<string, BuiltScalar>();
    for (const [name, member] of value?.kind === 'map' ? value.members : []) {
      const scalar = this.asString(`${key}.${name}`, member);
      if (scalar) pairs.set(name, scalar);
    }
    return pairs;
  }

  map<T>(key: string, read: (fields: Fields) => T): T | undefined {
    const value = this.any(key);
    return value && Fields.read(value, key, this.reading, read);
  }

  maps<T>(key: string, read: (fields: Fields) => T): T[] {
    return this.items(key).map((item) => Fields.read(item, `an item of ${key}`, this.reading, read));
  }

  private asString(name: string, value: BuiltValue): BuiltScalar | undefined {
    if (isNull(value)) return builtScalar('', 'string', value.origin);
    if (value.kind === 'scalar' && (!this.reading.isStrict || typeOfBuilt(value) === 'string')) return value;
    this.wrongType(name, value, value.kind === 'scalar' ? 'a string; put it in quotes' : 'a string');
    return value.kind === 'scalar' ? value : undefined;
  }

  private wrongType(name: string, value: BuiltValue, expected: string): void {
    const found = describeType(value.kind === 'scalar' ? typeOfBuilt(value) : value.kind);
    const message = `${name} is ${found}, but kustomize needs ${expected}`;
    this.reading.failures.push(new BuildFailure(message, value.origin, 'wrong-type'));
  }

  private refuseUnknownKeys(): void {
    for (const [lowerCase, [key, { origin }]] of this.members) {
      if (this.known.includes(key) || this.known.some((known) => known.toLowerCase() === lowerCase)) continue;
      const message = `kustomize has no field ${key} here${didYouMean(key, this.known)}`;
      const atKey = { ...origin, node: origin.node?.owner?.key ?? origin.node };
      this.reading.failures.push(new BuildFailure(message, atKey, 'unknown-field'));
    }
  }
}

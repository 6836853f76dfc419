/** Which kinds are known. The packaged tables are read one file at a time, as kinds are met. */
import type { Document } from '../yaml/source.js';
import { readPackaged } from '../support/package-root.js';
import type { JsonSchema } from './json-schema/keywords.js';
import type { OpenSchema } from './openapi.js';
import { PARTIAL_SCHEMAS } from './partial-schemas.js';
import { groupOf, isStable } from './resource.js';
import { Schema, type Compact } from './schema.js';

export interface KindNames {
  plural?: string;
  shortNames?: string[];
}

export interface KindRecord extends KindNames {
  schema: Compact;
  /** All that a user's CRD says. As a function it stays out of the tables that are written as JSON. */
  crdSchema?(): OpenSchema;
  namespaced?: boolean;
  /** The user's version of the kind may be newer than this table, and have more fields and values. */
  mayBeOutdated?: boolean;
}

export interface Table {
  /** By `apiVersion kind`. */
  kinds: Record<string, KindRecord>;
  definitions: Record<string, Compact>;
}

/**
 * Finds the CRDs that may define `wanted`, or all CRDs if that is undefined. Called only on demand, as parsing them is
 * slow.
 */
export type CrdFinder = (
  wanted: { apiVersion: string; kind: string } | undefined,
  parsedDocumentsOf: (text: string) => readonly Document[],
) => Table[];

export const OBJECT_META = 'meta.v1.ObjectMeta';
export const CHART = 'helm.v2.Chart';

/** `core.v1.PodSpec` is in `schemas/core.v1.json`. */
export function fileOfDefinition(name: string): string {
  return `schemas/${name.slice(0, name.lastIndexOf('.'))}.json`;
}

const files = new Map<string, Record<string, unknown>>();
function packaged<T>(file: string): Record<string, T> {
  if (!files.has(file)) files.set(file, readPackaged<Record<string, T>>(file) ?? {});
  return files.get(file) as Record<string, T>;
}

export class Catalog {
  /** A plain JSON Schema that the user gave. It is for values, and wins over a chart's own. */
  valuesSchema: JsonSchema | undefined;
  /** Gives the schemas that are found by a kind's name. These count after CRDs, and before the packaged tables. */
  findByName: ((apiVersion: string, kind: string) => KindRecord | undefined) | undefined;
  /** The documents of a text with CRDs, where the run parses the text anyway. */
  parsedDocumentsOf: (text: string) => readonly Document[] = () => [];
  private readonly added: Table = { kinds: {}, definitions: {} };
  private readonly definitions = new Map<string, Schema>();
  private readonly schemas = new Map<string, Schema>();
  /** The answers of `record`, by `apiVersion` and then kind, as each resource asks several times. */
  private readonly records = new Map<string, Map<string, KindRecord | undefined>>();
  private readonly searched = new Set<string | undefined>();
  private all: readonly [string, KindRecord][] | undefined;
  private groups: Map<string, KindRecord[]> | undefined;
  private names: Map<string, string[]> | undefined;

  constructor(private readonly findCrds?: CrdFinder) {}

  /** What is added wins over the packaged tables. */
  add(table: Table): void {
    Object.assign(this.added.kinds, table.kinds);
    Object.assign(this.added.definitions, table.definitions);
    this.schemas.clear();
    this.forgetKinds();
    this.names = undefined;
  }

  private forgetKinds(): void {
    this.records.clear();
    this.all = undefined;
    this.groups = undefined;
  }

  readonly definition = (name: string): Schema => {
    let schema = this.definitions.get(name);
    if (!schema) {
      const compact = this.added.definitions[name] ?? packaged<Compact>(fileOfDefinition(name))[name] ?? 'any';
      schema = Schema.of(compact, this.definition, name);
      this.definitions.set(name, schema);
    }
    return schema;
  };

  record(apiVersion: string, kind: string): KindRecord | undefined {
    const known = this.records.get(apiVersion);
    if (known?.has(kind)) return known.get(kind);
    const record = this.findRecord(apiVersion, kind);
    this.records.set(apiVersion, (this.records.get(apiVersion) ?? new Map()).set(kind, record));
    return record;
  }

  private findRecord(apiVersion: string, kind: string): KindRecord | undefined {
    const id = `${apiVersion} ${kind}`;
    const own = packaged<KindRecord>('schemas/kinds.json')[id];
    // Only a group with a dot can come from a CRD, and Kubernetes' own kinds need no search.
    const isBuiltIn = own !== undefined && !own.mayBeOutdated && apiVersion.includes('.k8s.io/');
    if (/\..*\//.test(apiVersion) && !isBuiltIn) this.search({ apiVersion, kind });
    const isPackagedExactly = own !== undefined && !own.mayBeOutdated;
    const found = this.added.kinds[id] || isPackagedExactly ? undefined : this.findByName?.(apiVersion, kind);
    if (!found) return this.added.kinds[id] ?? own;
    return { ...own, schema: found.schema, crdSchema: found.crdSchema, mayBeOutdated: false };
  }

  private search(wanted?: Parameters<CrdFinder>[0]): void {
    const id = wanted && `${wanted.apiVersion} ${wanted.kind}`;
    if (this.searched.has(id) || this.searched.has(undefined)) return;
    this.searched.add(id);
    for (const { kinds } of this.findCrds?.(wanted, this.parsedDocumentsOf) ?? []) {
      this.added.kinds = { ...kinds, ...this.added.kinds };
      this.forgetKinds();
    }
    if (!wanted) this.names = undefined;
  }

  /** False for a kind that is not known. */
  isClusterScoped({ apiVersion, kind }: { apiVersion: string; kind: string }): boolean {
    const record = this.record(apiVersion, kind);
    return record?.plural !== undefined && !record.namespaced;
  }

  /** A kind that is not known has a schema for its `metadata`, and at most a few more fields. */
  schemaOf(apiVersion: string, kind: string): Schema {
    const id = `${apiVersion} ${kind}`;
    let schema = this.schemas.get(id);
    if (!schema) {
      const unknown: Compact = { fields: { metadata: OBJECT_META }, values: 'any' };
      schema = Schema.of(this.record(apiVersion, kind)?.schema ?? PARTIAL_SCHEMAS.get(id) ?? unknown, this.definition);
      this.schemas.set(id, schema);
    }
    return schema;
  }

  /** Each known kind, as `apiVersion kind`. */
  kinds(): readonly [string, KindRecord][] {
    return (this.all ??= Object.entries({ ...packaged<KindRecord>('schemas/kinds.json'), ...this.added.kinds }));
  }

  /** The known kinds of an API group, in all its versions. */
  recordsInGroup(group: string): readonly KindRecord[] {
    this.groups ??= new Map();
    const records =
      this.groups.get(group) ?? this.kinds().flatMap(([id, record]) => (groupOf(id) === group ? record : []));
    this.groups.set(group, records);
    return records;
  }

  /** The stable API versions that have `kind`, in alphabetical order. The kind's letter case is ignored. */
  stableVersionsOf(kind: string): string[] {
    return this.kinds().flatMap(([id, { mayBeOutdated }]) => {
      const [apiVersion, known] = id.split(' ') as [string, string];
      // Other projects have a Gateway or a Certificate too.
      if (mayBeOutdated) return [];
      return known.toLowerCase() === kind.toLowerCase() && isStable(apiVersion) ? apiVersion : [];
    });
  }

  /** The kinds, in lower case, that a kind, plural or short name stands for. */
  kindsNamed(name: string): string[] {
    if (!this.nameTable().has(name)) this.search();
    return this.nameTable().get(name) ?? [];
  }

  /** The API groups in which a kind has this short name. */
  groupsOfShortName(name: string): string[] {
    return this.kinds().flatMap(([id, { shortNames }]) => (shortNames?.includes(name) ? groupOf(id) : []));
  }

  private nameTable(): Map<string, string[]> {
    if (!this.names) {
      this.names = new Map();
      for (const [id, { plural, shortNames = [] }] of this.kinds()) {
        const kind = id.split(' ')[1]!.toLowerCase();
        for (const word of [kind, plural ?? kind, ...shortNames]) {
          const known = this.names.get(word);
          if (!known) this.names.set(word, [kind]);
          else if (!known.includes(kind)) known.push(kind);
        }
      }
    }
    return this.names;
  }
}

/** What a build met on its way. Each kustomization has one trace, which points to the traces of its bases. */
import type { BuildFailure } from './failure.js';
import type { IndexUse } from './patches/json-patch.js';
import type { BuiltResource } from './resource.js';
import type { Kustomization } from './settings/kustomization.js';
import type { Origin } from './tree/origin.js';

/** A part that kyedit cannot build, as it never fetches and never runs a plugin. */
export interface Unknown {
  readonly type: 'remote' | 'chart' | 'plugin' | 'variables';
  /** Such as `the chart redis`. */
  readonly description: string;
  readonly origin: Origin;
}

/** An entry that kustomize passes over in silence if it matches nothing. */
export interface EntryMatch {
  readonly type: 'patch' | 'images' | 'replacement';
  readonly origin: Origin;
  /** What the entry asks for. */
  readonly description: string;
  /** As they were before the entry acted. */
  readonly resources: readonly BuiltResource[];
  /** Whether an unknown part or a failure may hold more matches. */
  readonly isIncomplete: boolean;
}

export interface ResourceRemoval {
  readonly resource: BuiltResource;
  readonly origin: Origin;
}

export interface TraceRecords {
  /** The kustomization, its components and its bases. */
  kustomizations: Kustomization[];
  /** The real paths of the files and folders that were read, or were looked for and not found. */
  paths: string[];
  /** Where the real kustomize stops. */
  failures: BuildFailure[];
  unknowns: Unknown[];
  matches: EntryMatch[];
  indexUses: (IndexUse & { readonly resource: BuiltResource })[];
  /** By `$patch: delete`, or as `local-config`. */
  removals: ResourceRemoval[];
  /** The entries that name a file outside their folder, which kustomize loads only with `--load-restrictor`. */
  outsideFiles: Origin[];
}

export class Trace {
  readonly own: TraceRecords = {
    kustomizations: [],
    paths: [],
    failures: [],
    unknowns: [],
    matches: [],
    indexUses: [],
    removals: [],
    outsideFiles: [],
  };
  readonly bases: Trace[] = [];

  /** The records of the bases first. A base that is included twice counts once. */
  all<Name extends keyof TraceRecords>(name: Name): TraceRecords[Name] {
    const traces = new Set<Trace>();
    const visit = (trace: Trace): void => {
      if (traces.has(trace)) return;
      trace.bases.forEach(visit);
      traces.add(trace);
    };
    visit(this);
    return [...traces].flatMap(({ own }): unknown[] => own[name]) as TraceRecords[Name];
  }
}

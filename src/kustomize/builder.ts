/** Builds kustomizations in memory. A base is built once, however many overlays include it. */
import { dirname } from 'node:path';
import { within } from '../files/paths.js';
import { isWithin } from '../files/search.js';
import { BuildFailure, requireWithinLimit } from './failure.js';
import { defaultFieldTables, type FieldTables } from './field-specs.js';
import { BuildFiles } from './files.js';
import { generate } from './generators/generate.js';
import { readIfSound } from './gitops/manifests.js';
import { requireBoundedGrowth } from './growth.js';
import type { FileChanges, Loader } from './loader.js';
import { BUILT_IN_SCHEMAS, overBuiltIn, schemasOfOpenApi, type KindSchemas } from './merge-keys.js';
import { finish } from './output/finish.js';
import { bindVar, declareVar } from './output/vars.js';
import { resourcesIn, type BuiltResource } from './resource.js';
import { joinFieldTables, readConfiguration, readCrdConfiguration } from './settings/configurations.js';
import { isInline, KUSTOMIZATION_NAMES, type Kustomization } from './settings/kustomization.js';
import type { Trace } from './trace.js';
import { runPlugin, runTransformers } from './transformers/index.js';
import { readSettings, readTrees, textInString, type BuildText } from './tree/read.js';
import type { BuiltScalar } from './tree/tree.js';
import { Workspace } from './workspace.js';

export interface Build {
  /** With what Flux or Argo CD has written into it. */
  readonly kustomization: Kustomization;
  /** In the order of the output. Where the trace has failures or unknowns, these are what could be built. */
  readonly resources: readonly BuiltResource[];
  readonly trace: Trace;
  readonly tables: FieldTables;
  /** Undefined for kustomize's built-in schemas. */
  readonly schemas: KindSchemas | undefined;
}

export const readResources = (text: BuildText): BuiltResource[] => resourcesIn(readTrees(text, 'resource', 'resource'));
const readOpenApi = (text: BuildText): KindSchemas => schemasOfOpenApi(readSettings(text));
const readTables = (text: BuildText): Partial<FieldTables> => readConfiguration(readSettings(text));
const readCrdTables = (text: BuildText): Partial<FieldTables> => readCrdConfiguration(readSettings(text));

/** A base with more resources makes the builder look ahead. */
const LARGE_BASE = 1_000;

export class Builder {
  /** By the schemas that held when the base was entered, and by its folder. */
  private readonly bases = new Map<KindSchemas | undefined, Map<string, Workspace>>();
  private readonly builds = new Map<string, Build | undefined>();
  private readonly affected = new Map<Trace, boolean>();
  /** The folders whose builds are under way, the outermost first. */
  private open: string[] = [];
  /** The top of the build under way, until its growth has been checked. */
  private unchecked: Kustomization | undefined;

  private constructor(
    readonly files: BuildFiles,
    private readonly earlier?: { builder: Builder; changedPaths: ReadonlySet<string> },
  ) {}

  static of(loader: Loader): Builder {
    return new Builder(new BuildFiles(loader));
  }

  /** A builder that sees these texts, and reuses all that this one has built of other files. */
  withChanges(changes: FileChanges): Builder {
    const changedPaths = new Set(changes.keys());
    for (const [path, text] of changes) {
      // A file that comes or goes changes the folders above it.
      if (text !== undefined && this.files.loader.typeOf(path)) continue;
      for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) changedPaths.add(folder);
    }
    return new Builder(this.files.withChanges(changes), { builder: this, changedPaths });
  }

  /** As `kustomize build`. Undefined if the folder has no kustomization. Throws only where a limit is passed. */
  build(path: string): Build | undefined {
    const folder = this.files.loader.realPath(path);
    if (!this.builds.has(folder)) {
      const known = this.earlier?.builder.builds.get(folder);
      const kustomization = this.files.kustomizationIn(folder);
      this.builds.set(
        folder,
        known && !this.isAffected(known.trace) ? known : kustomization && this.buildFrom(kustomization),
      );
    }
    return this.builds.get(folder);
  }

  /** For a kustomization that is not on disk as it is. */
  buildFrom(kustomization: Kustomization, sortsByDefault: boolean = true): Build {
    this.open = [];
    this.unchecked = kustomization;
    const workspace = new Workspace(this.files, undefined);
    this.run(kustomization, workspace);
    const resources = finish(kustomization, workspace, sortsByDefault);
    return { kustomization, resources, trace: workspace.trace, tables: workspace.tables, schemas: workspace.schemas };
  }

  /** Whether the changes that made this builder reach a build of the earlier one. */
  isAffected(trace: Trace): boolean {
    let isAffected = this.affected.get(trace);
    if (isAffected === undefined) {
      const isChanged = (path: string): boolean => this.earlier?.changedPaths.has(path) ?? false;
      isAffected = trace.own.paths.some(isChanged) || trace.bases.some((base) => this.isAffected(base));
      this.affected.set(trace, isAffected);
    }
    return isAffected;
  }

  private run(kustomization: Kustomization, workspace: Workspace): void {
    const { folder, origin, plugins } = kustomization;
    const each = <Entry>(entries: readonly Entry[], step: (entry: Entry) => void): void => {
      for (const entry of entries) workspace.attempt(() => step(entry));
    };
    const read = <T>(entry: BuiltScalar, reader: (text: BuildText) => T): T | undefined => {
      const path = workspace.locateFile(folder, entry);
      return path === undefined ? undefined : this.files.read(path, reader);
    };
    const addTables = (entry: BuiltScalar, reader: (text: BuildText) => Partial<FieldTables>): void => {
      workspace.tables = joinFieldTables(workspace.tables, read(entry, reader) ?? {}, entry.origin);
    };
    const runPlugins = (role: 'generators' | 'transformers'): void =>
      each(this.configurationsOf(plugins[role], folder, workspace), (config) =>
        runPlugin(config, role, folder, workspace),
      );

    requireWithinLimit('depth', this.open.push(folder), origin);
    workspace.trace.own.kustomizations.push(kustomization);
    workspace.trace.own.paths.push(origin.file, ...KUSTOMIZATION_NAMES.map((name) => within(folder, name)));
    for (const failure of kustomization.failures) workspace.fail(failure);
    each([kustomization.openApiPath ?? []].flat(), (entry) => {
      const schemas = read(entry, readOpenApi);
      workspace.schemas ??= schemas && (workspace.hasBuiltInSchemas ? overBuiltIn(schemas) : schemas);
    });
    each(kustomization.resources, (entry) => this.include(entry, folder, workspace));
    each(kustomization.configurations, (entry) => addTables(entry, readTables));
    each(kustomization.crds, (entry) => addTables(entry, readCrdTables));
    each(kustomization.generators, (entry) => generate(entry, kustomization.generatorOptions, folder, workspace));
    each(kustomization.helmCharts, ({ name, origin, valuesFiles }) => {
      workspace.addUnknown('chart', `the chart ${name}`, origin);
      for (const entry of valuesFiles) workspace.locateFile(folder, entry);
    });
    runPlugins('generators');
    each(kustomization.components, (entry) => this.runComponent(entry, folder, workspace));
    runTransformers(kustomization, workspace);
    runPlugins('transformers');
    this.configurationsOf(plugins.validators, folder, workspace);
    each(kustomization.vars, (entry) => bindVar(entry, workspace));

    this.open.pop();
  }

  /** The kustomization of a folder that an entry names. */
  private enter(entry: BuiltScalar, folder: string, asComponent: boolean): Kustomization {
    const fail = (reason: string): BuildFailure => new BuildFailure(`${entry.text} ${reason}`, entry.origin);
    if (this.open.some((open) => isWithin(folder, open))) {
      throw fail('is, or holds, a folder that includes it; kustomize refuses this as a cycle');
    }
    const kustomization = this.files.kustomizationIn(folder);
    if (!kustomization) throw new BuildFailure(`${entry.text} has no kustomization`, entry.origin, 'missing-file');
    // The kind of a file that cannot be read is not known.
    if (kustomization.isComponent === asComponent || kustomization.failures[0]?.rule === 'syntax') return kustomization;
    throw fail(asComponent ? 'is no Component; list it under resources' : 'is a Component; list it under components');
  }

  private include(entry: BuiltScalar, folder: string, workspace: Workspace): void {
    const path = workspace.locate(folder, entry);
    if (path === undefined) return;
    const add = (resources: readonly BuiltResource[]): void => {
      for (const resource of resources) workspace.attempt(() => workspace.resources.add(resource, entry.origin));
    };
    if (this.files.loader.typeOf(path) === 'file') {
      const resources = this.files.read(path, readResources);
      workspace.loadsBuiltInSchemas ||= resources.some(
        ({ apiVersion, kind }) => !BUILT_IN_SCHEMAS.schemaOf(apiVersion, kind),
      );
      return add(resources);
    }
    const base = this.baseOf(this.enter(entry, path, false), workspace);
    workspace.trace.bases.push(base.trace);
    workspace.schemas = base.schemas;
    workspace.loadsBuiltInSchemas ||= base.loadsBuiltInSchemas;
    workspace.isIncomplete ||= base.isIncomplete;
    workspace.mayHaveUnknownChanges ||= base.mayHaveUnknownChanges;
    const resources = base.resources.resources();
    if (resources.length > LARGE_BASE) this.checkGrowth();
    add(resources);
    const isFirst = workspace.tables === defaultFieldTables();
    workspace.tables = isFirst ? base.tables : joinFieldTables(workspace.tables, base.tables, entry.origin);
    for (const variable of base.vars.values()) {
      // A var that comes twice is the fault of the entry that brings it in again.
      declareVar(workspace.vars.has(variable.name) ? { ...variable, origin: entry.origin } : variable, workspace);
    }
  }

  private checkGrowth(): void {
    const { unchecked, files } = this;
    this.unchecked = undefined;
    if (unchecked) requireBoundedGrowth(unchecked, files, (path) => readIfSound(files, path, readResources).length);
  }

  private baseOf(kustomization: Kustomization, overlay: Workspace): Workspace {
    const { folder } = kustomization;
    const { schemas, hasBuiltInSchemas } = overlay;
    // What was loaded earlier matters only to a base that brings in an `openapi`.
    const isReusable = (base: Workspace): boolean =>
      base.schemas === schemas || base.startsWithBuiltInSchemas === hasBuiltInSchemas;
    const known = this.bases.get(schemas) ?? new Map<string, Workspace>();
    this.bases.set(schemas, known);
    let base = known.get(folder);
    if (base && isReusable(base)) return base;
    base = this.earlier?.builder.bases.get(schemas)?.get(folder);
    if (!base || !isReusable(base) || this.isAffected(base.trace)) {
      base = new Workspace(this.files, schemas, hasBuiltInSchemas);
      this.run(kustomization, base);
    }
    known.set(folder, base);
    return base;
  }

  private runComponent(entry: BuiltScalar, folder: string, workspace: Workspace): void {
    const path = workspace.locate(folder, entry);
    if (path === undefined) {
      workspace.mayHaveUnknownChanges = true;
      return;
    }
    requireWithinLimit('components', ++workspace.componentUses, entry.origin);
    this.run(this.enter(entry, path, true), workspace);
  }

  /** A plugin's configuration is inline, or a resource of a file or of a folder's build. */
  private configurationsOf(entries: readonly BuiltScalar[], folder: string, workspace: Workspace): BuiltResource[] {
    if (entries.length === 0) return [];
    const configurations = new Workspace(this.files, workspace.schemas);
    for (const entry of [...entries.filter(isInline), ...entries.filter((entry) => !isInline(entry))]) {
      configurations.attempt(() => {
        if (!isInline(entry)) return this.include(entry, folder, configurations);
        for (const resource of readResources(textInString(entry))) configurations.resources.add(resource, entry.origin);
      });
    }
    workspace.trace.bases.push(configurations.trace);
    workspace.loadsBuiltInSchemas = true;
    workspace.isIncomplete ||= configurations.isIncomplete;
    workspace.mayHaveUnknownChanges ||= configurations.isIncomplete;
    return configurations.resources.resources();
  }
}

/** The state of one kustomization's build. Its components work on the same state. */
import { isAbsolute } from 'node:path';
import { resolveIn } from '../files/paths.js';
import { isWithin } from '../files/search.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { BuildFailure } from './failure.js';
import { defaultFieldTables, type FieldTables } from './field-specs.js';
import type { BuildFiles } from './files.js';
import type { KindSchemas } from './merge-keys.js';
import { ResourceSet, type Slot } from './resource-set.js';
import type { Var } from './settings/kustomization.js';
import { Trace, type EntryMatch, type Unknown } from './trace.js';
import type { Origin } from './tree/origin.js';
import type { BuiltScalar } from './tree/tree.js';

const REMOTE =
  /^(?:[a-z][\w+.-]*:\/\/|git::|[\w.-]+@[\w.-]+:|(?:github\.com|gitlab\.com|bitbucket\.org)[:/])|\?(?:ref|version)=|\.git\/\//i;

export const isRemote = (entry: string): boolean => REMOTE.test(entry);

/** An address may hold a password or a token. */
const withoutCredentials = (address: string): string =>
  address.replace(/(?<=:\/\/)[^/@]+@/, '').replace(/(?<=[?&])(?!ref=|version=)[^&]*/g, '...');

export class Workspace {
  readonly resources = new ResourceSet();
  readonly trace = new Trace();
  readonly vars = new Map<string, Var>();
  tables: FieldTables = defaultFieldTables();
  componentUses = 0;
  /** Whether resources may be missing, because of an unknown part or a failure. */
  isIncomplete = false;
  /** Whether a plugin, or a remote patch or component, may have changed the resources that are known. */
  mayHaveUnknownChanges = false;
  /** Set by a merge patch and by an unknown kind, here or in a base. A later `openapi` then only adds schemas. */
  loadsBuiltInSchemas = false;

  constructor(
    readonly files: BuildFiles,
    /** The first `openapi` that the build meets holds for all that follows. */
    public schemas: KindSchemas | undefined,
    /** Whether an earlier part of the build has loaded the built-in schemas. */
    readonly startsWithBuiltInSchemas: boolean = false,
  ) {}

  get hasBuiltInSchemas(): boolean {
    return this.startsWithBuiltInSchemas || this.loadsBuiltInSchemas;
  }

  /** Runs a step. If the step fails, the failure is recorded and the build goes on. */
  attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      this.fail(error);
    }
  }

  fail(failure: BuildFailure): void {
    this.trace.own.failures.push(failure);
    this.isIncomplete = true;
  }

  /** For what has to be in the build and is not. Beside an unknown part or an earlier failure, it may be there. */
  failIfComplete(message: string, origin: Origin): void {
    if (!this.isIncomplete) this.trace.own.failures.push(new BuildFailure(message, origin));
  }

  addUnknown(type: Unknown['type'], description: string, origin: Origin): void {
    this.trace.own.unknowns.push({ type, description, origin });
    this.isIncomplete = true;
  }

  recordMatch(type: EntryMatch['type'], origin: Origin, description: string, slots: readonly Slot[]): void {
    const resources = slots.map(({ resource }) => resource);
    this.trace.own.matches.push({ type, origin, description, resources, isIncomplete: this.isIncomplete });
  }

  /** The real path of what an entry names. Undefined if that is remote, which is recorded. */
  locate(folder: string, entry: BuiltScalar, name: string = entry.text): string | undefined {
    const { loader } = this.files;
    const path = resolveIn(folder, name);
    const type = name === '' ? undefined : loader.typeOf(path);
    if (!type && (isRemote(name) || hasPlaceholder(name))) {
      this.addUnknown('remote', withoutCredentials(name), entry.origin);
      return undefined;
    }
    const real = loader.realPath(path);
    this.trace.own.paths.push(real);
    if (!type) throw new BuildFailure(`${name || 'a file with no name'} does not exist`, entry.origin, 'missing-file');
    if (type === 'folder' && isAbsolute(name)) {
      throw new BuildFailure('kustomize takes a folder only by a relative path', entry.origin);
    }
    if (type === 'file' && !isWithin(folder, real)) this.trace.own.outsideFiles.push(entry.origin);
    return real;
  }

  locateFile(folder: string, entry: BuiltScalar, name: string = entry.text): string | undefined {
    const path = this.locate(folder, entry, name);
    if (path === undefined || this.files.loader.typeOf(path) === 'file') return path;
    throw new BuildFailure(`${name} is a folder, but kustomize needs a file here`, entry.origin);
  }
}

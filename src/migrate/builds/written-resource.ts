/** A resource of another document as its file has it, which is what a migration changes. */
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Repository } from '../../repository/repository.js';
import { resourceAt, resourcesOf, type Resource } from '../../schema/resource.js';
import type { Entry } from '../../yaml/nodes.js';

export interface WrittenResource {
  readonly resource: Resource;
  readonly repository: Repository;
  /** Absolute, and spelled as the run spells it. */
  readonly path: string;
}

const runPaths = new WeakMap<Repository, Map<string, string>>();

/** The path by which the run knows a real path, which differs behind a link. Undefined for a file outside the run. */
export function pathInRun(repository: Repository, realPath: string): string | undefined {
  const { loader } = repository.builder.files;
  const paths =
    runPaths.get(repository) ?? new Map([...repository.openTexts().keys()].map((it) => [loader.realPath(it), it]));
  runPaths.set(repository, paths);
  return paths.get(realPath);
}

const byEntry = new WeakMap<Entry, WrittenResource>();

/** The copies that overlays make of a resource count once. */
export function asWritten(built: readonly BuiltResource[], repository: Repository): WrittenResource[] {
  const found = new Set<WrittenResource>();
  for (const { origin, apiVersion, kind, name, isGenerated } of built) {
    const { document, node, file } = origin;
    const entry = node?.owner;
    if (!document || !entry || !apiVersion) continue;
    if (!byEntry.has(entry)) {
      const resource = { ...resourceAt(document, entry), ...(isGenerated && { apiVersion, kind, name }) };
      byEntry.set(entry, { resource, repository, path: pathInRun(repository, file) ?? file });
    }
    found.add(byEntry.get(entry)!);
  }
  return [...found];
}

const byKind = new WeakMap<Repository, Map<string, WrittenResource[]>>();

/** The resources of a kind in all the files of the run. Patches are left out. */
export function resourcesInRun(repository: Repository, kind: string): WrittenResource[] {
  const known = byKind.get(repository) ?? new Map<string, WrittenResource[]>();
  const found =
    known.get(kind) ??
    [...repository.openTexts().keys()].flatMap((path) =>
      repository
        .documentsOf(path, kind)
        .flatMap(resourcesOf)
        .filter((resource) => resource.kind === kind && !repository.file(path).isPatch())
        .map((resource) => ({ resource, repository, path })),
    );
  byKind.set(repository, known.set(kind, found));
  return found;
}

/** The builds of a repository as they are, and as they would be after a move or a copy. */
import { basename, dirname, join, resolve } from 'node:path';
import { linkTargetOf } from '../../files/deletion.js';
import { decode, encode } from '../../files/encoding.js';
import { displayPath } from '../../files/paths.js';
import { entriesOf, foldersUpFrom } from '../../files/search.js';
import { Builder } from '../../kustomize/builder.js';
import type { Loader } from '../../kustomize/loader.js';
import { BuildIndex } from '../../repository/build-index/build-index.js';
import { mayBeBuildFile, textOrNothing } from '../../repository/build-index/declared-files.js';
import { diskLoader } from '../../kustomize/disk-loader.js';
import { Repository } from '../../repository/repository.js';
import { findConfig } from '../../run/config.js';
import type { FileEdit } from '../../run/save.js';
import type { Relocation } from './relocation.js';

/** Linux gives up after as many. */
const MOST_LINKS = 40;

/** The edits of a run, by the real path that each file has before it. */
export type EditsByPath = ReadonlyMap<string, FileEdit>;

/** The relocated files count even if git ignores them. Outside git and the working folder, their siblings count too. */
export function openRepository({ from, files }: Relocation): { repository: Repository; index: BuildIndex } {
  const loader = diskLoader();
  const open = files
    .filter((file) => !file.isLink && mayBeBuildFile(basename(file.from)))
    .map((file) => ({ name: displayPath(file.from), path: file.from, text: textOrNothing(loader, file.from) }));
  const parent = dirname(from);
  const repository = new Repository(open, findConfig()?.ignore, new Map([[parent, entriesOf(parent)]]));
  return { repository, index: repository.buildIndexAround(parent) };
}

function relocatedLoader(disk: Loader, relocation: Relocation, edits: EditsByPath): Loader {
  const { to, isCopy } = relocation;
  const newFiles = new Map(relocation.files.map((file) => [file.to, file]));
  const newParents = new Set(foldersUpFrom(dirname(to)));
  const isGone = (path: string): boolean => !isCopy && relocation.includes(path);
  const targetOf = (path: string): string | undefined => {
    const file = newFiles.get(path);
    if (file) return file.isLink ? relocation.newTargetOf(file) : undefined;
    return isGone(path) || disk.realPath(path) === path ? undefined : linkTargetOf(path)?.toString();
  };
  const realPaths = new Map<string, string>();
  const realPath = (path: string, links: number = 0): string => {
    if (dirname(path) === path) return path;
    let real = realPaths.get(path);
    if (real === undefined) {
      const own = join(realPath(dirname(path), links), basename(path));
      const target = links < MOST_LINKS ? targetOf(own) : undefined;
      real = target === undefined ? own : realPath(resolve(dirname(own), target), links + 1);
      realPaths.set(path, real);
    }
    return real;
  };
  const typeOf = (path: string): ReturnType<Loader['typeOf']> => {
    const real = realPath(path);
    if (isGone(real)) return undefined;
    return newParents.has(real) ? 'folder' : disk.typeOf(relocation.oldPathOf(real));
  };
  /** The original of a copy stays as it is. */
  const editOf = (real: string): FileEdit | undefined =>
    relocation.includes(real) ? undefined : edits.get(relocation.oldPathOf(real));
  const bytes = (path: string): Buffer => {
    const real = realPath(path);
    const edit = editOf(real);
    return edit ? encode(edit.text, edit.file.encoding) : (newFiles.get(real)?.content ?? disk.bytes(real));
  };
  return {
    typeOf,
    realPath: (path) => realPath(path),
    namesIn(folder) {
      const added = [to, ...newParents].filter((path) => path !== folder && dirname(path) === folder);
      const names = new Set([...disk.namesIn(relocation.oldPathOf(folder)), ...added.map((path) => basename(path))]);
      return [...names].filter((name) => !isGone(join(folder, name)));
    },
    text: (path) => decode(bytes(path), disk.displayName(path)).text,
    bytes,
    displayName: (path) => disk.displayName(path),
  };
}

export function indexAfter(index: BuildIndex, relocation: Relocation, edits: EditsByPath): BuildIndex {
  const { scan } = index;
  const withNewPaths = (paths: readonly string[]): string[] => [
    ...new Set([...(relocation.isCopy ? paths : []), ...paths.map((path) => relocation.newPathOf(path))]),
  ];
  const files = withNewPaths(scan.files).filter((path) => mayBeBuildFile(basename(path)));
  if (!relocation.isFolder && mayBeBuildFile(basename(relocation.to))) files.push(relocation.to);
  return new BuildIndex(Builder.of(relocatedLoader(index.builder.files.loader, relocation, edits)), {
    ...scan,
    files: [...new Set(files)].sort(),
    ignored: new Set(withNewPaths([...scan.ignored])),
    mayDeclare: undefined,
  });
}

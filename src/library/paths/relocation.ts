/** A file or folder on its way to another path, as a move or as a copy. All paths are absolute. */
import { lstatSync, readdirSync, readlinkSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { displayPath } from '../../files/paths.js';
import { readBytes } from '../../files/read.js';
import { entriesOf, foldersUpFrom, isWithin } from '../../files/search.js';
import { inOneSpelling } from '../../files/spelling.js';
import { withSlashes } from '../../files/windows.js';
import { diskLoader } from '../../kustomize/disk-loader.js';
import { KyeditError } from '../../support/errors.js';

export interface RelocatedFile {
  readonly from: string;
  readonly to: string;
  readonly mode: number;
  readonly isLink: boolean;
  /** As it was read. A link's content is its target. */
  readonly content: Buffer;
}

function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, 'read', displayPath(path));
  }
}

/** The last name may be a link, which is not followed. */
function inRealFolder(name: string): string {
  const path = resolve(inOneSpelling(name));
  return join(diskLoader().realPath(dirname(path)), basename(path));
}

/** git and a killed run may leave such folders behind. */
function holdsNoFile(path: string): boolean {
  return statsOf(path)?.isDirectory() === true && entriesOf(path).every(({ name }) => holdsNoFile(join(path, name)));
}

const refusal = (path: string, reason: string): KyeditError =>
  new KyeditError('FILE', reason, { file: displayPath(path) || '.' });

export class Relocation {
  readonly from: string;
  readonly to: string;
  readonly isFolder: boolean;
  readonly files: RelocatedFile[] = [];
  /** The outermost first. */
  readonly folders: { path: string; mode: number }[] = [];

  /** Reads the files. Refuses a new path that is taken. */
  constructor(
    name: string,
    newName: string,
    readonly isCopy: boolean,
  ) {
    if (name === '' || newName === '') throw new KyeditError('USAGE', 'a path is empty');
    const from = (this.from = inRealFolder(name));
    const stats = statsOf(from);
    if (!stats) throw refusal(from, 'there is no such file or folder');
    this.isFolder = stats.isDirectory();
    const named = inRealFolder(newName);
    const endsInSlash = withSlashes(newName).endsWith('/');
    const isFolderThere = diskLoader().typeOf(named) === 'folder';
    const goesInto = this.isFolder ? endsInSlash && isFolderThere : endsInSlash || isFolderThere;
    const to = (this.to = goesInto ? inRealFolder(join(named, basename(from))) : named);
    if (statsOf(to) && !(this.isFolder && holdsNoFile(to))) {
      const hint = isFolderThere && !goesInto && to !== from ? `; to go into that folder, write ${newName}/` : '';
      throw new KyeditError('CONFLICT', `this exists already, and is never overwritten${hint}`, {
        file: displayPath(to) || '.',
      });
    }
    if (isWithin(from, to)) throw new KyeditError('USAGE', `${newName} is inside ${name}; choose a path outside`);
    if (foldersUpFrom(to).some((path) => basename(path) === '.git')) throw refusal(to, "this is git's own folder");
    this.read(from, stats);
  }

  includes(path: string): boolean {
    return isWithin(this.from, path);
  }

  /** Any other path stays as it is. */
  newPathOf(path: string): string {
    return this.includes(path) ? this.to + path.slice(this.from.length) : path;
  }

  oldPathOf(path: string): string {
    return isWithin(this.to, path) ? this.from + path.slice(this.to.length) : path;
  }

  /** What has to replace `text`, a path that starts at `base`, to lead to the same file. It keeps `./` and a last `/`. */
  respelled(text: string, base: string): string {
    const target = this.newPathOf(resolve(base, text));
    const newBase = this.newPathOf(base);
    if (resolve(newBase, text) === target) return text;
    const path = withSlashes(isAbsolute(text) ? target : relative(newBase, target)) || '.';
    const start = text.startsWith('./') && !/^\.\.?(\/|$)/.test(path) ? './' : '';
    return start + path + (text.endsWith('/') ? '/' : '');
  }

  /** A link leads to the same file from its new place. */
  newTargetOf({ from, to, content }: RelocatedFile): string {
    const text = content.toString();
    const target = this.newPathOf(resolve(dirname(from), text));
    if (resolve(dirname(to), text) === target) return text;
    return isAbsolute(text) ? target : relative(dirname(to), target) || '.';
  }

  private read(path: string, stats: Stats): void {
    if (basename(path) === '.git') throw refusal(path, 'this belongs to a repository or a submodule; use git for that');
    const mode = stats.mode & 0o7777;
    const isLink = stats.isSymbolicLink();
    if (isLink || stats.isFile()) {
      const content = isLink ? readlinkSync(path, 'buffer') : readBytes(displayPath(path));
      this.files.push({ from: path, to: this.newPathOf(path), mode, isLink, content });
      return;
    }
    if (!stats.isDirectory()) throw refusal(path, 'this is no file, folder or link; remove it first');
    this.folders.push({ path, mode });
    try {
      for (const name of readdirSync(path).sort()) this.read(join(path, name), lstatSync(join(path, name)));
    } catch (error) {
      throw fileError(error, 'read', displayPath(path));
    }
  }
}

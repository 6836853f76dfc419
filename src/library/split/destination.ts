/** Sees that each new file has a name of its own, on any file system, and stays inside the folder. */
import { existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { isWithin } from '../../files/search.js';
import { isFolder } from '../../files/targets.js';
import type { Wording } from '../../options/wording.js';
import { KyeditError, type Location } from '../../support/errors.js';

/** macOS and Windows treat such names as the same. */
const folded = (name: string): string => name.normalize().toLowerCase();

interface Taken {
  name: string;
  /** The resource that takes it; undefined for what is on disk. */
  label?: string;
  isFile?: boolean;
}

export class Destination {
  /** For each folder: the names in it, by their folded form. */
  private readonly folders = new Map<string, Map<string, Taken>>();

  /** The claimed files that exist already. */
  readonly existing = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly wording: Wording,
    private readonly overwrites: boolean,
  ) {
    if (existsSync(root) && !isFolder(root))
      throw new KyeditError('FILE', `${wording.option('into')} needs a folder, and this is a file`, { file: root });
  }

  /** Takes `path` below the folder for the resource `by`, and returns the file's name. */
  claim(path: string, label: string, location: Location): string {
    const parts = path.split('/');
    return parts.reduce((folder, name, at) => {
      const isFile = at === parts.length - 1;
      const names = this.namesIn(folder);
      const taken = names.get(folded(name));
      const whole = join(folder, name);
      const isReplaceable = isFile && taken?.name === name && !taken.label && lstatSync(whole).isFile();
      if (isReplaceable && !this.overwrites) {
        const { option } = this.wording;
        const hint = `choose another ${option('into')} or ${option('name')}, or pass ${option('overwrite', true)}`;
        throw new KyeditError('CONFLICT', `${label} would go to ${whole}, but that exists; ${hint}`, location);
      }
      if (isReplaceable) this.existing.add(whole);
      if (!taken || isReplaceable) names.set(folded(name), { name, label, isFile });
      else if (isFile || taken.isFile || taken.name !== name || (!taken.label && !isFolder(whole)))
        throw new KyeditError('CONFLICT', this.describeClash(folder, name, label, taken), location);
      else if (!taken.label && !isWithin(realpathSync.native(this.root), realpathSync.native(whole)))
        throw new KyeditError('FILE', `this link leads out of ${this.root}, so nothing is written`, { file: whole });
      return whole;
    }, this.root);
  }

  private describeClash(folder: string, name: string, label: string, taken: Taken): string {
    const { option } = this.wording;
    const other = taken.name === name ? 'that' : `${join(folder, taken.name)}, which differs only in case,`;
    const problem = `${label} would go to ${join(folder, name)}, but ${other}`;
    return taken.label === undefined
      ? `${problem} exists; choose another ${option('into')} or ${option('name')}`
      : `${problem} is for ${taken.label}; add {namespace} or {index} to ${option('name')}`;
  }

  private namesIn(folder: string): Map<string, Taken> {
    try {
      const names =
        this.folders.get(folder) ??
        new Map((existsSync(folder) ? readdirSync(folder) : []).map((name) => [folded(name), { name }]));
      this.folders.set(folder, names);
      return names;
    } catch (error) {
      throw fileError(error, 'read', folder);
    }
  }
}

/**
 * On Windows a file answers to its name in any case. Names get one spelling as they come in, so that all other code
 * can compare paths as strings: that of the working folder as far as they share it, and that of the disk from there.
 */
import { realpathSync } from 'node:fs';
import { win32 } from 'node:path';
import { entriesOf } from './search.js';
import { IS_WINDOWS } from './windows.js';

export interface Disk {
  workingFolder(): string;
  /** How the last part of an absolute path is written, if it exists. */
  nameOf(path: string): string | undefined;
}

const differOnlyInCase = (a: string, b: string): boolean =>
  a.length === b.length && a.toLowerCase() === b.toLowerCase();

function nameOf(path: string): string | undefined {
  const name = win32.basename(path);
  try {
    const real = win32.basename(realpathSync.native(path));
    if (differOnlyInCase(real, name)) return real;
  } catch {
    return undefined;
  }
  // A link, whose own name only its folder knows.
  return entriesOf(win32.dirname(path)).find((entry) => differOnlyInCase(entry.name, name))?.name;
}

const THIS_DISK: Disk = { workingFolder: () => process.cwd(), nameOf };

function spellAbsolute(path: string, disk: Disk): string {
  const shared = disk.workingFolder().slice(0, path.length + 1);
  const parent = win32.dirname(path);
  if (differOnlyInCase(shared, path) || differOnlyInCase(shared, `${path}\\`)) return shared.slice(0, path.length);
  if (parent !== path) return win32.join(spellAbsolute(parent, disk), disk.nameOf(path) ?? win32.basename(path));
  const { root } = win32.parse(shared);
  return differOnlyInCase(root, path) ? root : path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** A relative name stays relative, except `D:file`, which is relative to a working folder of that drive's own. */
export function spellForWindows(name: string, disk: Disk = THIS_DISK): string {
  const typed = win32.resolve(disk.workingFolder(), name);
  const spelled = spellAbsolute(typed, disk);
  if (/^[a-z]:(?![\\/])/i.test(name)) return spelled;
  if (spelled === typed) return name;
  if (win32.isAbsolute(name)) return spelled;
  const [, upwards = '', rest = ''] = /^((?:\.\.\\)*)(.*?)\\?$/.exec(win32.normalize(name)) ?? [];
  return upwards + spelled.slice(spelled.length - rest.length);
}

export function inOneSpelling(name: string): string {
  return IS_WINDOWS ? spellForWindows(name) : name;
}

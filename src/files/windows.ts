/** How Windows' names of files differ. Each function takes the system, so that it can be tested on any other. */

export const IS_WINDOWS = process.platform === 'win32';

/** For globs, git, kustomize and GitHub, which know only `/`. Elsewhere a backslash is part of a name. */
export function withSlashes(name: string, isWindows: boolean = IS_WINDOWS): string {
  return isWindows ? name.replaceAll('\\', '/') : name;
}

/**
 * For a glob in a file that all systems share, where `\[` has to stay an escape. No name on Windows has a `*` or `?`,
 * so a backslash before either is a separator.
 */
export function withSlashesAndEscapes(glob: string, isWindows: boolean = IS_WINDOWS): string {
  return isWindows ? glob.replace(/\\(?![[\]{}()!+@])/g, '/') : glob;
}

/** Equal for two spellings of one name. */
export function caseless(name: string, isWindows: boolean = IS_WINDOWS): string {
  return isWindows ? name.toLowerCase() : name;
}

/** Node can make a file `aux.yaml`, but to git and most other programs that name is a device. `path` has slashes. */
export function withoutDeviceNames(path: string, isWindows: boolean = IS_WINDOWS): string {
  return isWindows ? path.replace(/(?<=^|\/)(?=(con|prn|aux|nul|com\d|lpt\d)([./]|$))/gi, '_') : path;
}

/** V8's defaults suit a server that runs for long, with memory to spare. */

/**
 * Fresh memory costs more than a larger young generation saves. And once many trees have lived long, as kustomizations
 * do, V8 would put all later ones where it seldom collects.
 */
const FOR_ALL = '--semi-space-growth-factor=1 --no-allocation-site-pretenuring';
/** A run of a second ends before inlined code is ready. */
const FOR_SHORT_RUNS = `--no-turbo-inlining ${FOR_ALL}`;
/** Collecting sooner takes up to a tenth more time, and leaves a margin to the bound on memory. */
const FOR_LARGE_INPUTS = `--heap-growing-percent=10 ${FOR_ALL}`;
const DEFAULTS = '--semi-space-growth-factor=2 --allocation-site-pretenuring --turbo-inlining --heap-growing-percent=0';

/** A later version may not know these flags, and would say so. */
const LAST_KNOWN_V8 = 14;

let changedFlags: string | undefined;

const setFlags = (flags: string): void => process.getBuiltinModule('node:v8').setFlagsFromString(flags);

export function setV8Flags(inputSize: number): void {
  if (changedFlags === FOR_LARGE_INPUTS || inputSize < 2 ** 19 || parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  changedFlags = inputSize > 2 ** 23 ? FOR_LARGE_INPUTS : FOR_SHORT_RUNS;
  setFlags(changedFlags);
}

/** For bin/kyedit.js: a code cache is valid only under the flags that it was written under. */
export function withDefaultV8Flags<T>(action: () => T): T {
  if (changedFlags === undefined) return action();
  setFlags(DEFAULTS);
  try {
    return action();
  } finally {
    setFlags(changedFlags);
  }
}

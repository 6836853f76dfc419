/** V8's defaults suit a server that runs for long, with memory to spare. */

/** A run of a second ends before inlined code is ready, and pays more for fresh memory than it saves in collections. */
const FOR_SHORT_RUNS = '--no-allocation-site-pretenuring --no-turbo-inlining --semi-space-growth-factor=1';
/** Collecting sooner takes up to a tenth more time, and leaves a margin to the bound on memory. */
const FOR_LARGE_INPUTS = '--no-allocation-site-pretenuring --heap-growing-percent=10 --semi-space-growth-factor=1';

/** A later version may not know these flags, and would say so. */
const LAST_KNOWN_V8 = 14;

export function setV8Flags(inputSize: number): void {
  if (inputSize < 2 ** 19 || parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(inputSize > 2 ** 23 ? FOR_LARGE_INPUTS : FOR_SHORT_RUNS);
}

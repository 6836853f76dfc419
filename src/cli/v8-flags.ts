/** V8's defaults suit a server that runs for long, with memory to spare. */

/** A run of a second ends before inlined code is ready, and pays more for fresh memory than it saves in collections. */
const FOR_SHORT_RUNS = '--no-turbo-inlining --semi-space-growth-factor=1';
/** Collecting sooner takes up to a tenth more time, and leaves a margin to the bound on memory. */
const FOR_LARGE_INPUTS = '--heap-growing-percent=10 --semi-space-growth-factor=1';

/** Later versions of V8 may not know these flags, and would say so. */
function flagsFor(inputSize: number): string | undefined {
  const version = parseInt(process.versions.v8);
  if (inputSize > 2 ** 24) return version <= 14 ? FOR_LARGE_INPUTS : undefined;
  return inputSize >= 2 ** 19 && version <= 12 ? FOR_SHORT_RUNS : undefined;
}

export function setV8Flags(inputSize: number): void {
  const flags = flagsFor(inputSize);
  if (flags) process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}

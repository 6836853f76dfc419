/**
 * V8's defaults suit long runs. One of a second or less ends before inlined code is ready, and pays more for fresh
 * memory than it saves in collections. Later versions of V8 may not know these flags, and would say so.
 */
export function setV8Flags(inputSize: number): void {
  if (inputSize < 2 ** 19 || inputSize > 2 ** 24 || parseInt(process.versions.v8) > 12) return;
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-turbo-inlining --semi-space-growth-factor=1');
}

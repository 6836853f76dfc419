/** Ends a run with a message before its trees fill V8's heap, where it would crash. */
import { HeapFull } from '../support/errors.js';

/** Some 15 MB of trees. A small run never gets that far. */
const PARTS_BETWEEN_LOOKS = 2 ** 16;
/** Close to its limit, V8 does little but collect garbage. */
const FULL_AT = 0.8;

let untilNextLook = PARTS_BETWEEN_LOOKS;

/** Call it for each entry or token that is made. */
export function watchHeap(): void {
  if (--untilNextLook > 0) return;
  untilNextLook = PARTS_BETWEEN_LOOKS;
  const { used_heap_size: used, heap_size_limit: limit } = process.getBuiltinModule('node:v8').getHeapStatistics();
  if (used > limit * FULL_AT) throw new HeapFull(limit);
}

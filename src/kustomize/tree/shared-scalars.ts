/**
 * Where `labels` or `commonAnnotations` adds a key to several maps of a resource, kustomize puts one node in all of
 * them. A later step that writes to that node in one map changes every map: a patch to a label changes the selector.
 */
import type { Origin } from './origin.js';
import { mapScalars, type BuiltMap, type BuiltScalar, type BuiltValue } from './tree.js';

/** The writes of one step to one resource. */
export class SharedWrites {
  private latest: Map<Origin, BuiltScalar> | undefined;

  /** Gives `value`, and notes it if `old` is shared. */
  over<Value extends BuiltValue>(old: BuiltValue | undefined, value: Value): Value {
    const sharedBy = old?.kind === 'scalar' ? old.sharedBy : undefined;
    if (!sharedBy || value === old || value.kind !== 'scalar') return value;
    const shared = { ...value, sharedBy };
    (this.latest ??= new Map()).set(sharedBy, shared);
    return shared;
  }

  /** Takes the noted writes to the other places of their nodes. */
  spread(root: BuiltMap): BuiltMap {
    const { latest } = this;
    if (!latest) return root;
    this.latest = undefined;
    return mapScalars(root, (scalar) => (scalar.sharedBy && latest.get(scalar.sharedBy)) ?? scalar);
  }
}

/**
 * Keeps an edit of a folder from creating anything in a kustomize patch. What a patch has overrides its base, so that
 * has to change with the base; what it lacks comes from the base, and adding it would override that.
 */
import type { Entry } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor.js';

/** Stops an operation that cannot be done without creating something. The patch is left as it was. */
export class CreationWithheld extends Error {}

export class PatchGuard {
  hasWithheld = false;
  /** The entries that the operation is about, and so may reshape. */
  private readonly admitted = new Set<Entry | undefined>();

  /** `isPatch` is asked only when something would be created. */
  constructor(private readonly isPatch: () => boolean) {}

  /** Whether an operation may work on the thing at the cursor, such as one label or variable among several. */
  admits(cursor: Cursor): boolean {
    if (cursor.exists()) this.admitted.add(cursor.entry);
    else if (this.forbids(cursor)) {
      this.hasWithheld = true;
      return false;
    }
    return true;
  }

  requireCreatable(cursor: Cursor): void {
    if (!this.forbids(cursor)) return;
    this.hasWithheld = true;
    throw new CreationWithheld();
  }

  private forbids(cursor: Cursor): boolean {
    for (let at: Cursor | undefined = cursor; at && this.admitted.size > 0; at = at.parent) {
      if (this.admitted.has(at.entry)) return false;
    }
    return this.isPatch();
  }
}

/** Operations ask this for each value that they set, so that a withheld value does not stop the others. */
export function mayEdit(cursor: Cursor): boolean {
  return cursor.scope.patchGuard?.admits(cursor) ?? true;
}

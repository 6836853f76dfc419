/** What stops the real kustomize. */
import { KyeditError } from '../support/errors.js';
import { locationOfOrigin, type Origin } from './tree/origin.js';
import { sizeOf, type BuiltValue } from './tree/tree.js';

export type FailureRule = 'syntax' | 'duplicate-key' | 'unknown-field' | 'wrong-type' | 'missing-file' | 'build-fails';

/** A step throws it. The build records the failure and goes on without that step. No message quotes a value. */
export class BuildFailure extends Error {
  constructor(
    message: string,
    readonly origin: Origin,
    readonly rule: FailureRule = 'build-fails',
  ) {
    super(message);
  }
}

/** Overlays that include each other in a lattice, and values that copy themselves, double a build at each level. */
export const BUILD_LIMITS = {
  resources: { most: 50_000, name: '50,000 resources' },
  components: { most: 1_000, name: '1,000 uses of components in one kustomization' },
  depth: { most: 200, name: '200 levels of kustomizations' },
  resourceSize: { most: 2 ** 24, name: '16 MiB in one resource through copies' },
};

export function requireWithinLimit(limit: keyof typeof BUILD_LIMITS, amount: number, origin: Origin): void {
  const { most, name } = BUILD_LIMITS[limit];
  if (amount <= most) return;
  throw new KyeditError('LIMIT', `this build grows past ${name}, which is kyedit's limit`, locationOfOrigin(origin));
}

export function requireBoundedSize<Value extends BuiltValue>(root: Value, origin: Origin): Value {
  requireWithinLimit('resourceSize', sizeOf(root), origin);
  return root;
}

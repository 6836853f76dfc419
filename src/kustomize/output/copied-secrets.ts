/** The values that a replacement, a var or Flux has copied out of a Secret. They stay secret wherever they land. */
import type { Build } from '../builder.js';
import { holdsSecretVariable } from '../gitops/substitution.js';
import type { Origin } from '../tree/origin.js';
import { builtData } from '../tree/scalars.js';
import { builtAt, type BuiltScalar, type BuiltValue } from '../tree/tree.js';

function childrenOf(value: BuiltValue): readonly BuiltValue[] {
  return value.kind === 'scalar' ? [] : value.kind === 'map' ? [...value.members.values()] : value.items;
}

/** With `hasHistory`, the overridden and removed scalars too. */
function* scalarsIn(value: BuiltValue | undefined, hasHistory: boolean): Generator<BuiltScalar> {
  if (!value) return;
  if (value.kind === 'scalar') yield value;
  for (const child of childrenOf(value)) yield* scalarsIn(child, hasHistory);
  if (!hasHistory) return;
  yield* scalarsIn(value.overrides, true);
  if (value.kind !== 'scalar') for (const removal of value.removals) yield* scalarsIn(removal.value, true);
}

export class CopiedSecrets {
  /** The texts in the data of the build's Secrets, by origin. A Secret that is only `local-config` counts too. */
  private readonly originals = new Map<Origin, string>();

  constructor({ resources, trace }: Build) {
    const secrets = [...resources, ...trace.all('removals').map(({ resource }) => resource)].filter(
      ({ kind }) => kind === 'Secret',
    );
    for (const { root } of secrets) {
      const harmless = new Set(
        ['apiVersion', 'kind', 'type', 'metadata'].flatMap((key) => [...scalarsIn(builtAt(root, key), true)]),
      );
      for (const scalar of scalarsIn(root, true))
        if (!harmless.has(scalar)) this.originals.set(scalar.origin, scalar.text);
    }
  }

  /** Whether a value is or holds such a copy. */
  isIn(value: BuiltValue): boolean {
    if (value.kind !== 'scalar') return childrenOf(value).some((child) => this.isIn(child));
    const { origin, overrides, text } = value;
    if (holdsSecretVariable(value) || (origin.copiedFrom && this.isSecretSource(origin.copiedFrom))) return true;
    // Of several vars in one string, the origin names only the last.
    if (origin.step === 'var' && [...this.originals.values()].some((secret) => secret !== '' && text.includes(secret)))
      return true;
    // A patch writes a whole value. Any other step may keep a part of the old text.
    return overrides !== undefined && !origin.step.endsWith('patch') && this.isIn(overrides);
  }

  /** The texts of the copies in a resource, as they are printed. */
  textsIn(root: BuiltValue): Set<string> {
    const copies = [...scalarsIn(root, false)].filter((scalar) => this.isIn(scalar));
    return new Set(copies.flatMap((scalar) => [scalar.text, String(builtData(scalar))]));
  }

  private isSecretSource(source: BuiltValue): boolean {
    return [...scalarsIn(source, false)].some((scalar) => this.originals.has(scalar.origin) || this.isIn(scalar));
  }
}

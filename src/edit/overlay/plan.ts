/** Finds the smallest change to an overlay's files that gives the wanted resources. Every step is built and compared. */
import { mapScalars, type BuiltScalar, type BuiltValue } from '../../kustomize/tree/tree.js';
import { isError } from '../../support/errors.js';
import { Comparison, nameWithoutHash, type Difference, type Goal } from './differences.js';
import { throughFields } from './field-entries.js';
import { throughGenerators } from './generator-entries.js';
import { changingInPlace, reverting } from './own-lines.js';
import { joiningPatch, makingPatch } from './patches.js';
import { describeSideEffect, noWayError, requireOverridable } from './refusals.js';
import { droppingSettings, removingResource } from './remove-resource.js';
import { Rewrite, type Attempt, type Overlay } from './rewrite.js';

interface Choice {
  attempts(difference: Difference, overlay: Overlay): Iterable<Attempt>;
  /** It only takes lines out, so it may leave a difference for the next choice to settle. */
  clearsTheWay?: boolean;
}

/** In order of preference. */
const FOR_VALUES: Choice[] = [
  { attempts: reverting },
  { attempts: changingInPlace },
  { attempts: throughGenerators },
  { attempts: throughFields },
  { attempts: (difference, overlay) => (difference.wanted ? [] : reverting(difference, overlay)), clearsTheWay: true },
  { attempts: joiningPatch },
  { attempts: makingPatch },
];
const FOR_RESOURCES: Choice[] = [{ attempts: droppingSettings, clearsTheWay: true }, { attempts: removingResource }];

/** The forms in which a value may have to be written for the build to give it: without a hash or the overlay's affixes. */
function formsOf(difference: Difference, { build }: Overlay): Difference[] {
  const { wanted, path } = difference;
  if (!wanted) return [difference];
  const unhashed = new Map(
    build.resources.filter(({ needsHash }) => needsHash).map((it) => [it.name, nameWithoutHash(it)]),
  );
  const [prefix = '', suffix = ''] = [build.kustomization.namePrefix?.text, build.kustomization.nameSuffix?.text];
  const shortened = (scalar: BuiltScalar): BuiltValue => {
    let text = unhashed.get(scalar.text) ?? scalar.text;
    const hasAffixes = path.join() === 'metadata,name' && text.startsWith(prefix) && text.endsWith(suffix);
    if (hasAffixes) text = text.slice(prefix.length, text.length - suffix.length);
    return text === scalar.text ? scalar : { ...scalar, text };
  };
  const short = wanted.kind === 'scalar' ? shortened(wanted) : mapScalars(wanted, shortened);
  return short === wanted ? [difference] : [{ ...difference, wanted: short }, difference];
}

export class OverlayPlan {
  /** The steps that were kept, in order. */
  readonly rewrites: Rewrite[] = [];
  private readonly comparison: Comparison;
  private differences: Difference[];
  private obstacle: string | undefined;

  /** `goals` has every resource of the overlay's build. Throws if no change gives exactly those. */
  constructor(
    public overlay: Overlay,
    goals: readonly Goal[],
  ) {
    this.comparison = new Comparison(goals);
    this.differences = this.comparison.differencesIn(overlay.build.resources)!;
    while (this.differences[0]) this.settleOne();
  }

  /** A value that a replacement writes follows once its source is settled, so the other differences go first. */
  private settleOne(): void {
    const isCopy = ({ built }: Difference): boolean =>
      built?.origin.step === 'replacement' || built?.origin.step === 'var';
    const difference = this.differences.find((each) => !isCopy(each)) ?? this.differences[0]!;
    requireOverridable(difference, this.overlay);
    this.obstacle = undefined;
    for (const choice of difference.path.length === 0 ? FOR_RESOURCES : FOR_VALUES) {
      for (const form of formsOf(difference, this.overlay)) {
        for (const attempt of choice.attempts(form, this.overlay)) if (this.keeps(attempt, difference, choice)) return;
      }
    }
    throw noWayError(difference, this.obstacle, this.overlay);
  }

  private keeps(attempt: Attempt, difference: Difference, { clearsTheWay }: Choice): boolean {
    const rewrite = new Rewrite(this.overlay, difference.resource.kind === 'Secret');
    try {
      attempt(rewrite);
    } catch (error) {
      if (isError(error, 'THROUGH_ALIAS', 'ANCHOR_IN_USE', 'WRONG_SHAPE', 'NOT_FOUND', 'CHECK_FAILED')) return false;
      throw error;
    }
    const result = rewrite.result();
    const [failure] = result.build.trace.all('failures');
    const left = failure ? undefined : this.comparison.differencesIn(result.build.resources);
    if (!left) {
      this.obstacle ??= failure?.message;
      return false;
    }
    const known = new Set(this.differences.map(({ id }) => id));
    // The items of a list may pair otherwise once one has come or gone, and a resource that goes may change first.
    const scope = difference.path.length === 0 ? difference.id : difference.listId;
    const sideEffect = left.find(({ id }) => !known.has(id) && (scope === undefined || !id.startsWith(`${scope}/`)));
    if (sideEffect) this.obstacle ??= describeSideEffect(sideEffect);
    if (sideEffect || left.length >= this.differences.length + (clearsTheWay ? 1 : 0)) return false;
    this.overlay = result;
    this.differences = left;
    this.rewrites.push(rewrite);
    return true;
  }
}

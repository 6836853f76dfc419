/** Which changes a build does not show, and which line is the reason. */
import { noteFor } from '../../diagnostics/note.js';
import { counterpartAt } from '../../kustomize/compare.js';
import { describeBuilt, firstIdentityOf, type BuiltResource } from '../../kustomize/resource.js';
import { lineOf, locationOfOrigin, type Origin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import { isEmpty, type BuiltValue } from '../../kustomize/tree/tree.js';
import type { Note } from '../../support/errors.js';
import { visit } from '../../yaml/nodes.js';
import { describeBuilds, groupsOf, someOf, type ComparedBuild } from './compared-build.js';
import { Sightings, type Sighting } from './sightings.js';
import type { WrittenChanges, WrittenValue } from './written-changes.js';

/** What a line does to a change, with the way to fix that. */
const EFFECTS = {
  overrides: { says: 'overrides the edit of', hint: 'edit this line too' },
  deletes: { says: 'deletes the resource, and with it the edit of', hint: undefined },
  restores: { says: 'still sets', hint: 'remove it here too' },
  showsThrough: { says: 'takes over from the patch, and sets', hint: 'to take it out of the build, remove it with -k' },
  preempts: { says: 'had already dropped', hint: undefined },
};

interface Override {
  readonly effect: keyof typeof EFFECTS;
  readonly origin: Origin;
}

/** What has become of one written change in one resource of a build. */
interface Outcome {
  readonly build: ComparedBuild;
  readonly sighting: Sighting;
  /** Undefined if the build shows the change. */
  readonly override: Override | undefined;
}

const isPatchStep = ({ step }: Origin): boolean => step === 'patch';

/** Whether `present` is the value that was removed, and not merely an item in its place. */
function isSameEntry({ written, value }: Sighting, present: BuiltValue): boolean {
  return (written.role !== 'item' && written.role !== 'key') || sameBuilt(value, present);
}

export class OverrideFinder {
  readonly setValues: Sightings;
  private readonly removedValues: Sightings;

  /** `changedPaths` are the files of the edit. */
  constructor(
    private readonly changes: WrittenChanges,
    private readonly changedPaths: ReadonlySet<string>,
  ) {
    this.setValues = new Sightings(changes.set);
    this.removedValues = new Sightings(changes.removed);
  }

  /** A warning for each line that keeps a change out of every build, and a note where other builds show the change. */
  notesFor(builds: readonly ComparedBuild[]): Note[] {
    const outcomes = builds.flatMap((build) => [...this.outcomesIn(build)]);
    const shown = new Set<WrittenValue>();
    for (const { sighting, override } of outcomes) if (!override) shown.add(sighting.written);
    const hidden = outcomes.filter(({ override, sighting }) => override && !sighting.isCopy);
    return groupsOf(hidden, ({ override }) => lineOf(override!.origin)).map((group) => {
      const lost = group.filter(({ sighting }) => !shown.has(sighting.written));
      return lost.length > 0 && !this.isInEditedEntry(group[0].override!.origin)
        ? noteOfLine(lost, true)
        : noteOfLine(group, false);
    });
  }

  /** An entry that the run has kept pointing at a renamed image or resource is meant to go on overriding. */
  private isInEditedEntry(origin: Origin): boolean {
    if (origin.step !== 'images' && origin.step !== 'replacement') return false;
    let entry = origin.node;
    while (entry && entry.kind !== 'map') entry = entry.owner?.parent;
    let isEdited = false;
    if (entry) visit(entry, (node) => void (isEdited ||= this.changes.set.at({ ...origin, node }) !== undefined));
    return isEdited;
  }

  private *outcomesIn(build: ComparedBuild): Generator<Outcome> {
    for (const { before, after } of build.pairs) {
      if (!after) continue;
      for (const sighting of this.setValues.in(after)) {
        if (sighting.written.role !== 'list') yield { build, sighting, override: this.overrideOfSet(sighting, before) };
      }
      for (const sighting of before ? this.removedValues.in(before) : []) {
        // The entries of a list speak for it, unless the list replaced another.
        const isSpokenFor = sighting.written.role === 'list' && !isPatchStep(sighting.value?.origin ?? after.origin);
        if (!sighting.value || sighting.isCopy || isSpokenFor) continue;
        yield { build, sighting, override: this.overrideOfRemoval(sighting, after) };
      }
    }
    for (const { resource, origin } of build.after.trace.all('removals')) {
      // A local configuration is there to be read by the build alone.
      if (!isPatchStep(origin)) continue;
      for (const sighting of this.setValues.in(resource)) {
        if (sighting.written.role !== 'list') yield { build, sighting, override: { effect: 'deletes', origin } };
      }
    }
  }

  private overrideOfSet(sighting: Sighting, before: BuiltResource | undefined): Override | undefined {
    const { overrider, present, value, resource, path } = sighting;
    if (!overrider || !before || sighting.isCopy) return undefined;
    if (present ? sameBuilt(value, present) : isEmpty(value)) return undefined;
    // The last word builds on the new value, as a prefix does, or the run has edited that line too.
    if (present && !sameBuilt(present, counterpartAt(resource.root, before.root, path))) return undefined;
    return { effect: 'overrides', origin: overrider };
  }

  /** `sighting` is in the resource as it was before the edit. */
  private overrideOfRemoval(sighting: Sighting, after: BuiltResource): Override | undefined {
    const { overrider, present, value, resource, path } = sighting;
    const { origin } = value!;
    if (!present || !isSameEntry(sighting, present)) {
      const isPreempted = overrider && origin.step === 'resource' && !this.changedPaths.has(overrider.file);
      return isPreempted ? { effect: 'preempts', origin: overrider } : undefined;
    }
    const left = counterpartAt(resource.root, after.root, path);
    if (!left || !isSameEntry(sighting, left)) return undefined;
    // Another item of the same list may have the same data.
    if (left.origin.file === origin.file && left.origin.step === origin.step && !origin.holder) return undefined;
    // Without an entry of `images` or `replicas`, the base's value is meant to hold.
    if (origin.step !== 'resource' && !isPatchStep(origin)) return undefined;
    return { effect: isPatchStep(origin) && !overrider ? 'showsThrough' : 'restores', origin: left.origin };
  }
}

function noteOfLine(outcomes: readonly Outcome[], isEverywhere: boolean): Note {
  const { override } = outcomes[0]!;
  const { effect, origin } = override!;
  const sightings = outcomes.filter((it) => it.override!.effect === effect).map(({ sighting }) => sighting);
  const labels = sightings.map(({ label, written }) => (written.role === 'key' ? label.replace(/\.\w+$/, '') : label));
  const resources = sightings.map(({ resource }) => describeBuilt({ ...firstIdentityOf(resource), namespace: '' }));
  const { says, hint } = EFFECTS[effect];
  const where = `in ${describeBuilds(outcomes)}, this line ${says} ${someOf(labels)} of ${someOf(resources)}`;
  const message = isEverywhere ? `no build shows the edit: ${where}` : where;
  const rule = isEverywhere ? 'overridden-edit' : 'partly-overridden-edit';
  return noteFor(rule, hint && isEverywhere ? `${message}; ${hint}` : message, locationOfOrigin(origin));
}

/** Judges a push by the server's answer: what would not take effect, and what the user may not expect. */
import { isDeepStrictEqual } from 'node:util';
import { noteFor } from '../../diagnostics/note.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { listed } from '../../support/messages.js';
import { toData, type Data } from '../../yaml/data.js';
import { isRefusal } from '../api/api-error.js';
import { bodyAt } from '../api/objects.js';
import { autoscalerOf } from './conflicts.js';
import { dataAt, describeField, isWithin, type FieldPath } from './field-set.js';
import { fieldSetsOf, type Owner, type Ownership } from './ownership.js';
import type { Push } from './push.js';
import {
  asStored,
  changesBetween,
  unstoredChangesOf,
  type FieldChange,
  type UnstoredChanges,
} from './stored-changes.js';

const FIELDS_SHOWN = 5;
const KIND = ['f:kind'];
const REPLICAS = ['f:spec', 'f:replicas'];
const HELM_RELEASE = ['f:metadata', 'f:annotations', 'f:meta.helm.sh/release-name'];

const describeFields = (paths: readonly FieldPath[]): string => listed(paths.map(describeField), FIELDS_SHOWN);
const namesOf = (owners: readonly Owner[]): string[] => [...new Set(owners.map(({ name }) => name))];

export const isInStatus = (path: FieldPath): boolean => path[0] === 'f:status';

export function describeIgnored(paths: readonly FieldPath[]): string {
  const why = paths.some(isInStatus)
    ? 'only the controller writes a status, through the status subresource'
    : 'the server or an admission webhook decides that';
  return `the server does not store the change of ${describeFields(paths)}: ${why}`;
}

export function describeAltered({ altered }: UnstoredChanges): Note[] {
  if (altered.length === 0) return [];
  return [noteFor('not-stored', `the server stores a different value than the edit set in ${describeFields(altered)}`)];
}

export function describeKept(paths: readonly FieldPath[]): string {
  return `the server fills in ${describeFields(paths)} again, with the same value`;
}

/** Leaving the replicas out is how a file hands them to whoever scales the object. */
function isLeftToScaler(path: FieldPath, ownership: Ownership): boolean {
  return (
    isDeepStrictEqual(path, REPLICAS) && ownership.keepersOf(path).some(({ subresource }) => subresource === 'scale')
  );
}

export class Review {
  /** What the edit removes, and the push may take from its owners. */
  readonly claimed: FieldPath[] = [];
  /** What the edit removes, but another manager keeps. */
  private readonly blocked: FieldPath[] = [];
  private readonly earlier: Data | undefined;

  constructor(
    private readonly push: Push,
    overrules: boolean,
  ) {
    const { manifest, ownership } = push;
    this.earlier = manifest.earlier && asStored(toData(bodyAt(manifest.earlier)));
    if (!ownership) return;
    for (const { path, wanted } of this.changes(ownership.live)) {
      if (wanted !== undefined || dataAt(ownership.live, path) === undefined) continue;
      if (isInStatus(path) || isLeftToScaler(path, ownership)) continue;
      (overrules || ownership.keepersOf(path).length === 0 ? this.claimed : this.blocked).push(path);
    }
  }

  /** Refuses an edit that `after`, the result of a dry run, does not show. */
  async requireEffect(after: Data): Promise<void> {
    const { ownership, client } = this.push;
    const { ignored } = this.unstored(after);
    if (ignored.length > 0) throw new KyeditError('CLUSTER', describeIgnored(ignored));
    const staying = await this.staying(after);
    if (!ownership || staying.length === 0) return;
    const { option } = client.wording;
    const owners = namesOf(staying.flatMap((path) => ownership.keepersOf(path)));
    const [only, second] = owners;
    const ways = [
      owners.includes('helm') ? "remove the field in the chart's values" : 'remove the field at its source',
      // Under that name, what this manager has applied would keep the field alive in its turn.
      ...(only && !second && !ownership.hasApplied ? [`act as its owner with ${option('fieldManager', only)}`] : []),
      `or force the removal with ${option('forceConflicts', true)}`,
    ];
    const problem = `${describeFields(staying)} would stay in the cluster, owned by ${listed(owners)}`;
    throw new KyeditError('CONFLICT', `${problem}; ${ways.join(', ')}`);
  }

  /** What holds for any push of the manifest, and so for a diff. */
  async notesOnResult(after: Data): Promise<Note[]> {
    const { ownership, stated, client, manifest } = this.push;
    const unstored = this.unstored(after);
    const notes = describeAltered(unstored);
    if (!ownership) return notes;
    const refilled = unstored.kept.filter((path) => !isLeftToScaler(path, ownership));
    if (refilled.length > 0) notes.push(noteFor('field-refilled', describeKept(refilled)));

    const judged = [...this.claimed, ...this.blocked];
    const kept = ownership
      .keptByOthers(stated)
      .filter((path) => dataAt(after, path) !== undefined && !isLeftToScaler(path, ownership))
      .filter((path) => !judged.some((outer) => isWithin(outer, path)));
    if (kept.length > 0) {
      const owners = listed(namesOf(kept.flatMap((path) => ownership.keepersOf(path))));
      const hint = `remove the field at its source, or with unset ${client.wording.option('live')}`;
      notes.push(
        noteFor(
          'not-stored',
          `${describeFields(kept)} is gone from the file but stays in the cluster, owned by ${owners}; ${hint}`,
        ),
      );
    }

    const isLost = (path: FieldPath): boolean =>
      dataAt(stated, path) === undefined && !isDeepStrictEqual(dataAt(ownership.live, path), dataAt(after, path));
    const autoscaler = isLost(REPLICAS) && (await autoscalerOf(client, manifest));
    if (autoscaler)
      notes.push(noteFor('field-lost', `spec.replicas falls back to its default until ${autoscaler} first sets it`));
    if (isLost(HELM_RELEASE)) {
      notes.push(
        noteFor(
          'field-lost',
          'the file lacks the meta.helm.sh annotations, so the object loses them until the next helm upgrade',
        ),
      );
    }
    return notes;
  }

  /** How the push changes who owns the object. */
  notesOnOwners(): Note[] {
    const { ownership, stated, client } = this.push;
    if (!ownership) return [];
    const { manager, predecessors } = ownership;
    const notes: Note[] = [];
    if (predecessors.length > 0) {
      notes.push(noteFor('field-takeover', `${manager} takes over the fields of ${listed(predecessors)}`));
    }
    const coOwners = ownership.hasApplied ? [] : ownership.coOwnersOf(stated);
    const chief =
      coOwners.find(({ name }) => name === 'helm') ?? coOwners.find(({ applies }) => applies) ?? coOwners[0];
    if (!chief) return notes;
    const next = chief.name === 'helm' ? 'helm upgrade' : `apply by ${chief.name}`;
    const harm = chief.applies
      ? `the next ${next} that changes such a field fails with a conflict`
      : 'changing such a field is a conflict';
    const hint = `${client.wording.option('fieldManager', chief.name)} acts as ${chief.name} instead`;
    return [
      ...notes,
      noteFor(
        'field-ownership',
        `${manager} becomes a co-owner of fields of ${listed(namesOf(coOwners))}, so ${harm}; ${hint}`,
      ),
    ];
  }

  private changes(...objects: (Data | undefined)[]): FieldChange[] {
    return this.earlier === undefined
      ? []
      : changesBetween(this.earlier, this.push.stated, objects.flatMap(fieldSetsOf));
  }

  private unstored(after: Data): UnstoredChanges {
    const before = this.push.live?.data;
    // An aggregated server may answer with a Status, which says nothing of what it stored.
    const isObject = dataAt(after, KIND) === dataAt(this.push.stated, KIND);
    return unstoredChangesOf(isObject ? this.changes(before, after) : [], before, after);
  }

  /** A blocked field does no harm if the server would fill in the same value anyway. */
  private async staying(after: Data): Promise<FieldPath[]> {
    const present = this.blocked.filter((path) => dataAt(after, path) !== undefined);
    if (present.length === 0) return [];
    try {
      const freed = await this.push.send({ dryRun: true, claimed: [...this.claimed, ...present] });
      return present.filter((path) => !isDeepStrictEqual(dataAt(after, path), dataAt(freed.data, path)));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return present;
    }
  }
}

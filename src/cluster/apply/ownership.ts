/** Who owns the fields of a live object, and which of them have to change hands before an apply. */
import { isDeepStrictEqual } from 'node:util';
import { LAST_APPLIED } from '../../schema/resource.js';
import { isDataMap, type Data } from '../../yaml/data.js';
import {
  dataAt,
  hasMember,
  isKeyStep,
  isWithin,
  membersOf,
  setAt,
  setOf,
  stepsOf,
  type FieldPath,
  type FieldSet,
} from './field-set.js';

/** An item of `metadata.managedFields`. */
export interface ManagedFields {
  manager?: string;
  operation?: string;
  apiVersion?: string;
  subresource?: string;
  fieldsType?: string;
  fieldsV1?: FieldSet;
}

export interface Owner {
  name: string;
  /** Whether it uses server-side apply, and so can meet a conflict itself. */
  applies: boolean;
  subresource: string | undefined;
  fields: FieldSet;
}

export interface Handover {
  managedFields: ManagedFields[];
  /** What the applying manager owns then. The apply removes the fields that the manifest lacks and nobody else owns. */
  ours: FieldSet;
  others: FieldSet[];
}

const CLIENT_SIDE_APPLY = 'kubectl-client-side-apply';
const LAST_APPLIED_FIELD = ['f:metadata', 'f:annotations', `f:${LAST_APPLIED}`];

const fieldsOf = ({ fieldsV1 = {} }: ManagedFields): FieldSet => fieldsV1;

/**
 * The field into which the server copies the field at `path`. Nobody owns the copy, so it would outlive the original.
 */
function copyOfField(path: FieldPath): FieldPath | undefined {
  if (path[0] === 'f:stringData' && path.length === 2) return ['f:data', ...path.slice(1)];
  return path.at(-1) === 'f:serviceAccountName' ? [...path.slice(0, -1), 'f:serviceAccount'] : undefined;
}

export function managedFieldsOf(object: Data | undefined): ManagedFields[] {
  const entries = dataAt(object, ['f:metadata', 'f:managedFields']);
  return Array.isArray(entries) ? (entries.filter(isDataMap) as ManagedFields[]) : [];
}

export const fieldSetsOf = (object: Data | undefined): FieldSet[] => managedFieldsOf(object).map(fieldsOf);

export class Ownership {
  /** The managers of client-side apply. As kubectl does, it knows them by the annotation that they write. */
  readonly predecessors: string[];
  /** All but the applying manager and its predecessors. */
  readonly others: Owner[];
  private readonly entries: ManagedFields[];
  private readonly applied: ManagedFields | undefined;

  constructor(
    readonly live: Data,
    readonly manager: string,
  ) {
    this.entries = managedFieldsOf(live);
    const updates = this.entries.filter(({ operation, subresource }) => operation === 'Update' && !subresource);
    const clientSide = updates.filter(
      (entry) => entry.manager === CLIENT_SIDE_APPLY || hasMember(fieldsOf(entry), LAST_APPLIED_FIELD),
    );
    this.predecessors = [...new Set(clientSide.map((entry) => entry.manager ?? ''))];
    this.applied = this.entries.find((entry) => this.isOwn(entry) && entry.operation === 'Apply');
    this.others = this.entries
      .filter((entry) => !this.isOwn(entry) && !this.isPredecessor(entry))
      .map((entry) => {
        const members = membersOf(fieldsOf(entry));
        return {
          name: entry.manager ?? 'unknown',
          applies: entry.operation === 'Apply',
          subresource: entry.subresource,
          fields: setOf(members.map((path) => (path[0] === 'f:stringData' ? ['f:data', ...path.slice(1)] : path))),
        };
      });
  }

  get hasApplied(): boolean {
    return this.applied !== undefined;
  }

  /** The others that keep a field alive. An item goes with all that is in it, unless they own the item itself. */
  keepersOf(path: FieldPath): Owner[] {
    const isItem = !isKeyStep(path.at(-1) ?? '');
    return this.others.filter(({ fields }) => (isItem ? hasMember(fields, path) : setAt(fields, path) !== undefined));
  }

  /** The others that have a value which `stated` has too. */
  coOwnersOf(stated: Data): Owner[] {
    const isShared = (path: FieldPath, { fields }: Owner): boolean => {
      const value = dataAt(stated, path);
      const isLeaf = stepsOf(setAt(fields, path) ?? {}).length === 0;
      return isLeaf && value !== undefined && isDeepStrictEqual(value, dataAt(this.live, path));
    };
    return this.others.filter(
      (owner) => !owner.subresource && membersOf(owner.fields).some((path) => isShared(path, owner)),
    );
  }

  /** What was applied before and is not in `stated`, but stays, as another manager owns it too. */
  keptByOthers(stated: Data): FieldPath[] {
    const earlier = this.entries.filter((entry) => entry === this.applied || this.isPredecessor(entry));
    const kept = membersOf(setOf(earlier.flatMap((entry) => membersOf(fieldsOf(entry))))).filter((path) => {
      const value = dataAt(this.live, path);
      if (value === undefined || dataAt(stated, path) !== undefined) return false;
      const sets = this.keepersOf(path).flatMap(({ fields }) => setAt(fields, path) ?? []);
      if (!isKeyStep(path.at(-1) ?? '')) return sets.length > 0;
      // A map or list that only holds the others' own members is no loss.
      return !isDeepStrictEqual(value, {}) && sets.some((set) => stepsOf(set).length === 0);
    });
    return kept.filter((path) => !kept.some((outer) => outer !== path && isWithin(outer, path)));
  }

  /**
   * Gives the applying manager all that client-side apply owns, what `stated` has of its own live edits, and the
   * `claimed` fields, whoever has them. Undefined if that changes nothing.
   */
  handover(stated: Data, apiVersion: string, claimed: readonly FieldPath[]): Handover | undefined {
    const applied = this.applied ? fieldsOf(this.applied) : {};
    const ours = membersOf(applied);
    const claims = [...claimed, ...this.leftoverCopies([...ours, ...claimed], stated)];
    const changesHands = (entry: ManagedFields, path: FieldPath): boolean =>
      this.isPredecessor(entry) ||
      claims.some((claim) => isWithin(claim, path)) ||
      (this.isOwn(entry) && (hasMember(applied, path) || dataAt(stated, path) !== undefined));

    const taken = claims.filter((claim) => !setAt(applied, claim));
    const rest: ManagedFields[] = [];
    for (const entry of this.entries.filter((other) => other !== this.applied)) {
      const members = membersOf(fieldsOf(entry));
      const kept: FieldPath[] = [];
      for (const path of members) (changesHands(entry, path) ? taken : kept).push(path);
      if (kept.length === members.length) rest.push(entry);
      else if (kept.length > 0) rest.push({ ...entry, fieldsV1: setOf(kept) });
    }
    if (taken.length === 0) return undefined;
    const base = this.applied ?? this.entries.find((entry) => this.isPredecessor(entry)) ?? { apiVersion };
    const fieldsV1 = setOf([...ours, ...taken]);
    const entry = { ...base, manager: this.manager, operation: 'Apply', fieldsType: 'FieldsV1', fieldsV1 };
    return { managedFields: [entry, ...rest], ours: fieldsV1, others: rest.map(fieldsOf) };
  }

  private leftoverCopies(originals: readonly FieldPath[], stated: Data): FieldPath[] {
    return originals.flatMap((path) => {
      const copy = copyOfField(path);
      if (!copy || dataAt(this.live, copy) === undefined || this.keepersOf(copy).length > 0) return [];
      return dataAt(stated, path) === undefined && dataAt(stated, copy) === undefined ? [copy] : [];
    });
  }

  private isOwn({ manager, subresource }: ManagedFields): boolean {
    return manager === this.manager && !subresource;
  }

  private isPredecessor({ manager = '', operation, subresource }: ManagedFields): boolean {
    return operation === 'Update' && !subresource && this.predecessors.includes(manager);
  }
}

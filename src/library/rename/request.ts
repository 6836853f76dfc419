/** What a rename is asked to do, and what it comes to. */
import { Selector } from '../../edit/select/selection.js';
import type { Wording } from '../../options/wording.js';
import type { NameOccurrence } from '../../references/occurrences.js';
import type { Catalog } from '../../schema/catalog.js';
import type { ObjectType } from '../../schema/references/index.js';
import { resourceAt } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { Source } from '../../yaml/source.js';

export interface Request {
  /** As it was typed. */
  kind: string;
  name: string;
  to: string;
  isOfKind(type: ObjectType): boolean;
  options: { namespace?: string; all?: boolean; wording: Wording };
}

export interface Renaming {
  occurrence: NameOccurrence;
  to: string;
}

export interface Plan {
  renamings: Renaming[];
  notes: Note[];
}

export function parseSubject(subject: string): { kind: string; name: string } {
  // A kubeconfig's names may hold slashes.
  const [, kind, name] = /^([^/*?!]+)\/(.+)$/s.exec(subject) ?? [];
  if (kind && name) return { kind, name };
  throw new KyeditError('USAGE', `write what is to be renamed as KIND/NAME, not ${JSON.stringify(subject)}`);
}

/** Kinds are spelled as in a selection: in any case, in the plural, or by a short name. */
export function kindTest(kind: string, catalog: Catalog): Request['isOfKind'] {
  // Types leave out the built-in groups that have no dot.
  const selector = new Selector({ select: [kind.replace(/\.(apps|batch|policy|autoscaling)$/, '')] }, catalog);
  const blank = new Source('{}').read(0);
  const model = resourceAt(blank, blank.holder);
  return ({ kind: own, group }) => selector.matches({ ...model, kind: own, apiVersion: group ? `${group}/v1` : 'v1' });
}

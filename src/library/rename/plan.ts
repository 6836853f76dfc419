/** Decides all that a rename changes, and all that it warns of, before any file is edited. */
import { noteFor } from '../../diagnostics/note.js';
import { requireForm } from '../../edit/operation-helpers/resource-parts.js';
import type { Inventory } from '../../references/inventory.js';
import { NameIndex } from '../../references/name-index.js';
import { describeDefinition, type DefinedObject } from '../../references/names.js';
import { locationOf } from '../../references/occurrences.js';
import { dnsLabel } from '../../schema/names.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { nameFormOf } from '../../validate/identity.js';
import { chooseObjects, requireFreeName } from './choose.js';
import { objectsDerivedFrom } from './derived-objects.js';
import { planKubeconfig } from './kubeconfig-plan.js';
import { mentionWarnings } from './mentions.js';
import { objectsIn, planNamespace } from './namespace-plan.js';
import { planObject } from './object-plan.js';
import { orphanWarnings } from './orphans.js';
import type { Plan, Request } from './request.js';

const NAMESPACE = { kind: 'Namespace', group: '' };
export const NAMED_BY_SPEC = new Set(['CustomResourceDefinition', 'APIService']);

function requireValidName(definition: DefinedObject, to: string): void {
  const { type, occurrence } = definition;
  if (NAMED_BY_SPEC.has(type.kind)) {
    const reason = `the name of ${describeDefinition(definition)} follows from its spec, so it cannot be changed alone`;
    throw new KyeditError('WRONG_KIND', reason, locationOf(occurrence));
  }
  requireForm(`the name of a ${type.kind}`, to, nameFormOf(type));
}

/** What an operator names after the objects gets its new name in the cluster, so only the references change here. */
function planDerived(chosen: readonly DefinedObject[], inventory: Inventory, request: Request): Plan[] {
  const sure = objectsDerivedFrom(chosen, inventory).filter(({ isUnsure }) => !isUnsure);
  return sure.map(({ definition, suffix }) => {
    const index = new NameIndex({ ...inventory, definitions: [...inventory.definitions, definition] });
    const { renamings, notes } = planObject([definition], index, { ...request, to: request.to + suffix });
    return { renamings: renamings.filter(({ occurrence }) => occurrence !== definition.occurrence), notes };
  });
}

function planResources(inventory: Inventory, request: Request): Plan {
  const { name, to } = request;
  const index = new NameIndex(inventory);
  if (request.isOfKind(NAMESPACE)) {
    requireForm('the name of a namespace', to, dnsLabel);
    const { renamings } = planNamespace(index, request);
    const moving = objectsIn(name, index).filter(({ occurrence }) => occurrence.tree.file.isTarget);
    const mentions = mentionWarnings({ type: NAMESPACE, name, objects: [] }, inventory);
    return { renamings, notes: [...orphanWarnings(moving, 'moving'), ...mentions] };
  }
  const chosen = chooseObjects(inventory, request);
  for (const definition of chosen) requireValidName(definition, to);
  if (name !== to) requireFreeName(chosen, inventory, to);
  const plans = [planObject(chosen, index, request), ...planDerived(chosen, inventory, request)];
  const [renamings, notes] = [plans.flatMap((plan) => plan.renamings), plans.flatMap((plan) => plan.notes)];
  const mentions = [...new Map(chosen.map(({ type }) => [type.kind, type])).values()].flatMap((type) =>
    mentionWarnings(
      { type, name, objects: chosen.filter((one) => one.type.kind === type.kind), followsDerived: true },
      inventory,
    ),
  );
  return { renamings, notes: [...orphanWarnings(chosen, 'renaming'), ...notes, ...mentions] };
}

/** One warning for each line, in the order of the files. */
function byLine(notes: readonly Note[]): Note[] {
  const first = new Map(
    notes.toReversed().map((note) => [`${note.file}:${note.line}:${note.message.split(':')[0]}`, note]),
  );
  return [...first.values()].sort(
    (a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  );
}

/** The plan's renamings are all in the targets. */
export function planMove(inventory: Inventory, request: Request): Plan {
  const { renamings, notes } = planKubeconfig(inventory, request) ?? planResources(inventory, request);
  if (request.name === request.to) return { renamings: [], notes: [] };
  const message = `left as it is: this names ${request.name} too, but is not among the targets; add its file or folder`;
  const outside = renamings.filter(({ occurrence }) => !occurrence.tree.file.isTarget);
  return {
    renamings: renamings.filter(({ occurrence }) => occurrence.tree.file.isTarget),
    notes: byLine([
      ...outside.map(({ occurrence }) => noteFor('reference-left', message, locationOf(occurrence, occurrence.offset))),
      ...notes,
    ]),
  };
}

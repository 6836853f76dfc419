/** The names, references, labels and selectors that change when a copy gets a name of its own. */
import { basename, dirname } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { displayPath } from '../../files/paths.js';
import { isNamedAsKustomization } from '../../kustomize/settings/kustomization.js';
import type { Wording } from '../../options/wording.js';
import { takeInventory, type Inventory } from '../../references/inventory.js';
import { knownFiles } from '../../references/known-files.js';
import { filePathOf } from '../../references/names.js';
import { keyOf, type KnownFile, type NameOccurrence } from '../../references/occurrences.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import { mayBeBuildFile, textOrNothing } from '../../repository/build-index/declared-files.js';
import { Placements } from '../../repository/placements.js';
import type { Repository } from '../../repository/repository.js';
import type { Input } from '../../run/inputs.js';
import { isSameType, type ObjectType } from '../../schema/references/index.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { NAMED_BY_SPEC, planMove } from '../rename/plan.js';
import type { Plan, Renaming } from '../rename/request.js';
import { labelRenamings, textsIn } from './copied-labels.js';
import type { NameChange } from './name-change.js';
import type { Relocation } from './relocation.js';
import type { RelocatedBuilds } from './same-builds.js';

const NAMESPACE = { kind: 'Namespace', group: '' };
/** What gives a kustomization's resources a part of their names. */
const AFFIXES: unknown[] = ['namePrefix', 'nameSuffix'];

interface Original {
  readonly relocation: Relocation;
  readonly repository: Repository;
  readonly index: BuildIndex;
}

interface NamedObject {
  readonly type: ObjectType;
  readonly name: string;
}

function inputsOf({ relocation, repository }: Original): Input[] {
  const isManifest = (path: string): boolean =>
    mayBeBuildFile(basename(path)) || (path.endsWith('.json') && repository.usesOf(path).has('resource'));
  return relocation.files
    .filter(({ from, isLink }) => !isLink && isManifest(from))
    .map(({ from }) => {
      const name = displayPath(from);
      const file = { name, text: repository.textOf(from), encoding: 'utf8' as const, bytes: undefined };
      return { name, origin: 'folder', file, about: repository.file(name, from) };
    });
}

const isSetting = ({ tree, route }: NameOccurrence): boolean =>
  isNamedAsKustomization(tree.file.name) && !tree.holder && route.length === 1;

/** An overlay's `namespace` is its own, unless a file that the overlay does not include defines that namespace. */
function ownNamespaces(
  inventory: Inventory,
  texts: readonly NameOccurrence[],
  included: ReadonlySet<string>,
): NamedObject[] {
  const isDefinedElsewhere = (name: string): boolean =>
    inventory.definitions.some(
      (object) =>
        object.type.kind === 'Namespace' && object.occurrence.name === name && !included.has(filePathOf(object)),
    );
  return texts
    .filter((text) => isSetting(text) && text.route[0] === 'namespace' && !isDefinedElsewhere(text.name))
    .map(({ name }) => ({ type: NAMESPACE, name }));
}

/** The plan is made on the original, where the builds say what each reference means. */
export function planNames(original: Original, change: NameChange, wording: Wording): Plan {
  const { relocation, repository, index } = original;
  const placements = new Placements(repository);
  const files = knownFiles(inputsOf(original), change.old, placements);
  const inventory = takeInventory(files, change.old, placements, [change.old, change.fresh]);
  for (const [{ isTarget }, fault] of inventory.faults) if (isTarget) throw fault;
  const isRead = (file: KnownFile): boolean => file.isTarget && !inventory.texts.includes(file);
  const texts = files.filter(isRead).flatMap((file) => textsIn(file, change));
  const copied = relocation.files.map(({ from }) => from);
  const included = index.graph.below([
    ...copied,
    ...copied.filter(isNamedAsKustomization).map((path) => dirname(path)),
  ]);
  const defined = inventory.definitions
    .filter(({ occurrence, maker }) => occurrence.tree.file.isTarget && !maker && change.isIn(occurrence.name))
    .filter(({ type }) => !NAMED_BY_SPEC.has(type.kind))
    .map(({ type, occurrence }) => ({ type, name: occurrence.name }));
  const objects = [...defined, ...ownNamespaces(inventory, texts, included)];
  const plans = [
    ...new Map(objects.map((object) => [`${object.type.kind} ${object.type.group} ${object.name}`, object])).values(),
  ].map(({ type, name }) =>
    planMove(inventory, {
      kind: type.kind,
      name,
      to: change.appliedTo(name),
      isOfKind: (other) => isSameType(type, other),
      options: { all: true, wording },
    }),
  );
  const named = plans.flatMap(({ renamings }) => renamings);
  const planned = new Set(named.map(({ occurrence }) => keyOf(occurrence)));
  const affixes = texts
    .filter((text) => isSetting(text) && AFFIXES.includes(text.route[0]))
    .map((occurrence): Renaming => ({ occurrence, to: change.appliedTo(occurrence.name) }));
  const labels = labelRenamings(texts, change, new Set(defined.map(({ name }) => name)));
  const renamings = [...named, ...[...affixes, ...labels].filter(({ occurrence }) => !planned.has(keyOf(occurrence)))];
  if (renamings.length === 0) {
    const reason = `no name or label here holds ${change.old} as a whole word, so ${wording.option('rename')} would change nothing`;
    throw new KyeditError('NOT_FOUND', reason, { file: displayPath(relocation.from) });
  }
  // The copy's own lines are listed in any case. A base that it shares with the original cannot follow.
  const bases = new Set<unknown>([...included].filter((path) => !relocation.includes(path)).map(displayPath));
  const message = `the copy includes this file too, and this names an object that has another name in the copy; patch it there`;
  const notes = plans
    .flatMap((plan) => plan.notes)
    .filter(({ rule, file }) => rule === 'reference-left' && bases.has(file))
    .map((note) => ({ ...note, message }));
  return { renamings, notes };
}

/** The text of a line may be a secret, so only its place is given. */
export function keptNameWarnings({ relocation, after }: RelocatedBuilds, change: NameChange): Note[] {
  return relocation.files.flatMap(({ to, isLink }) => {
    const text = isLink ? '' : textOrNothing(after.builder.files.loader, to);
    const message = `this line still holds ${change.old}; change it if the copy needs its own value`;
    const lines = text.includes('\0') ? [] : text.split('\n');
    return lines.flatMap((line, at) =>
      change.isLeftIn(line) ? noteFor('name-kept', message, { file: displayPath(to), line: at + 1 }) : [],
    );
  });
}

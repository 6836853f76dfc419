/** Renames a resource together with all that refers to it. */
import { GUARD_FIELDS } from '../../edit/operations/definition.js';
import { declareFields, type Given } from '../../options/field.js';
import { takeInventory } from '../../references/inventory.js';
import { knownFiles } from '../../references/known-files.js';
import { Placements } from '../../repository/placements.js';
import { Repository } from '../../repository/repository.js';
import { namesOf, openInputs, type Targets } from '../../run/inputs.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import {
  checkOptions,
  FILE_OPTIONS,
  REPORTING_OPTIONS,
  requireText,
  SCHEMAS_OPTION,
  WRITE_OPTIONS,
} from '../../run/options.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { EDIT_FILES_OPTIONS, runEditor, type EditFilesReport } from '../edit/edit-files.js';
import { reportMode } from '../edit/edit.js';
import { MoveEditor } from './move-editor.js';
import { planMove } from './plan.js';
import { kindTest, parseSubject } from './request.js';

export const MOVE_FIELDS = declareFields({
  namespace: { type: 'text', short: '-n', placeholder: 'name', help: 'rename the object in this namespace' },
  all: { type: 'boolean', help: 'rename every object of that kind and name' },
  aliases: {
    ...GUARD_FIELDS.aliases,
    help: 'for other values that share the name through a YAML alias: change them too (follow) or keep them (detach)',
  },
  force: EDIT_FILES_OPTIONS.force,
});

export const MOVE_OPTIONS = {
  ...MOVE_FIELDS,
  ...FILE_OPTIONS,
  ...SCHEMAS_OPTION,
  ...WRITE_OPTIONS,
  ...STRICT_OPTION,
  ...REPORTING_OPTIONS,
  inPlace: EDIT_FILES_OPTIONS.inPlace,
  listChanges: EDIT_FILES_OPTIONS.listChanges,
};
export type MoveOptions = Given<typeof MOVE_OPTIONS>;

/** `subject` is `KIND/NAME`. It writes all files or none, as `editFiles` does. */
export async function moveResource(
  targets: Targets,
  subject: string,
  to: string,
  given: MoveOptions = {},
): Promise<EditFilesReport> {
  requireText('KIND/NAME', subject);
  requireText('the new name', to);
  const options = checkOptions('moveResource', MOVE_OPTIONS, given);
  const { kind, name } = parseSubject(subject);
  const names = namesOf(targets);
  await recoverKilledRuns(names, options);
  const { inputs, catalog } = await openInputs(names, options);
  const placements = new Placements(inputs[0]?.about.repository ?? new Repository());
  const inventory = takeInventory(knownFiles(inputs, name, placements), name, placements, [name, to]);
  // The object may be in the part that cannot be read, so any other refusal could mislead.
  const isBroken = !options.skipInvalid && [...inventory.faults.keys()].some(({ isTarget }) => isTarget);
  const request = { kind, name, to, isOfKind: kindTest(kind, catalog), options };
  const plan = isBroken ? { renamings: [], notes: [] } : planMove(inventory, request);
  const report = options.listChanges === false ? undefined : reportMode(options);
  return runEditor(new MoveEditor(name, plan, inventory.faults, { ...options, report }), names, inputs, options, []);
}

/** Recipes: read into operations, run as a KRM function, and tested by tables. */
import { existsSync } from 'node:fs';
import { wholeTextEdit } from '../../diff/unified.js';
import { Editor } from '../../edit/editor.js';
import type { Operation } from '../../edit/operations/index.js';
import { openDocument, type OpenFile } from '../../edit/recipe/imports.js';
import { withOrchestratorAnnotations } from '../../edit/recipe/orchestrator-annotations.js';
import { readRecipe, type RecipeInput } from '../../edit/recipe/recipe.js';
import { requireUtf8 } from '../../edit/recipe/stray-bytes.js';
import { readTable } from '../../edit/recipe/table.js';
import { unusedVariableWarnings } from '../../edit/recipe/variables.js';
import { identityOf, openFile } from '../../files/open-file.js';
import { StandardInput } from '../../files/standard-input.js';
import { callback, declareFields, type Given } from '../../options/field.js';
import { catalogFor } from '../../run/catalog.js';
import { findConfiguredTargets, namesOf, type Targets } from '../../run/inputs.js';
import {
  checkOptions,
  EXCLUDE_OPTION,
  REPORTING_OPTIONS,
  requireText,
  SCHEMAS_OPTION,
  SECRETS_OPTION,
  TEXT_OPTIONS,
  VARIABLE_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { reportDiff, type DiffReport } from '../../run/report.js';
import { KyeditError, type Location } from '../../support/errors.js';
import { isAbsent, textAt, valueAt } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';

export const RECIPE_OPTIONS = declareFields({
  ...VARIABLE_OPTIONS,
  ...REPORTING_OPTIONS,
  onImport: callback<(file: string) => void>('called for each import before it is read'),
  onVariable: callback<(name: string) => void>('called for each variable that an edit uses'),
});
const PARSE_RECIPE_OPTIONS = { ...RECIPE_OPTIONS, file: TEXT_OPTIONS.file };
export type RecipeOptions = Given<typeof PARSE_RECIPE_OPTIONS>;

/** `vars` beat the environment. */
function inputOf({
  vars = {},
  envVars,
  wording,
  onImport,
  onVariable,
}: CheckedOptions<typeof RECIPE_OPTIONS>): RecipeInput {
  const environment = envVars ? (Object.entries(process.env) as [string, string][]) : [];
  const open: OpenFile = (name) => {
    onImport?.(name);
    return openFile(name);
  };
  return { open, variables: [...environment, ...Object.entries(vars)], wording, onVariable };
}

/** The operations of a recipe, with its variables filled in. Imports are looked for beside `file`. */
export function parseRecipe(text: string, given: RecipeOptions = {}): Operation[] {
  requireText('the text', text);
  const options = checkOptions('parseRecipe', PARSE_RECIPE_OPTIONS, given);
  const { file } = options;
  const name = file ?? 'the recipe';
  const identity = file !== undefined && existsSync(file) ? identityOf(file) : name;
  const document = requireUtf8(new Source(text, { file }).only());
  return readRecipe({ document, name, identity, importers: [] }, inputOf(options));
}

export function readRecipeFile(file: string, options: Given<typeof RECIPE_OPTIONS> = {}): Operation[] {
  requireText('the file', file);
  return readRecipe(openDocument(file, openFile), inputOf(checkOptions('readRecipeFile', RECIPE_OPTIONS, options)));
}

export const KRM_OPTIONS = { ...PARSE_RECIPE_OPTIONS, ...SCHEMAS_OPTION };
export type KrmOptions = Given<typeof KRM_OPTIONS>;

/** Edits the items of a ResourceList by the recipe that is its `functionConfig`. */
export async function runKrmFunction(text: string, given: KrmOptions = {}): Promise<string> {
  requireText('the text', text);
  const options = checkOptions('runKrmFunction', KRM_OPTIONS, given);
  options.sink.addTexts((file) => (file === options.file ? text : undefined));
  const sourceOptions = { file: options.file, template: false };
  const document = new Source(text, sourceOptions).only();
  const { root } = document;
  if (textAt(root, 'kind') !== 'ResourceList')
    throw document.error('WRONG_KIND', 'a KRM function reads a ResourceList', root);
  const recipe = valueAt(root, 'functionConfig');
  if (isAbsent(recipe)) throw document.error('USAGE', 'the ResourceList needs a recipe as its functionConfig', root);

  requireUtf8(document, recipe);
  const name = 'functionConfig';
  const used = new Set<string>();
  const onVariable = (variable: string): void => {
    used.add(variable);
    options.onVariable?.(variable);
  };
  const input = inputOf({ ...options, onVariable });
  const operations = readRecipe({ document, name, identity: name, importers: [] }, input, recipe);
  unusedVariableWarnings(Object.keys(options.vars ?? {}), used, options.wording).forEach(options.onNote);
  const editor = new Editor(operations, { wording: options.wording }, await catalogFor(options, [text]));
  const result = editor.edit(text, sourceOptions);
  for (const note of [...result.notes, ...editor.finish()]) options.onNote(note);
  return withOrchestratorAnnotations(document, result, operations);
}

export const TEST_OPTIONS = { ...EXCLUDE_OPTION, ...SECRETS_OPTION, ...SCHEMAS_OPTION, ...REPORTING_OPTIONS };
export type TestOptions = Given<typeof TEST_OPTIONS>;

export interface TestResult extends Location {
  description: string;
  /** Undefined if it passed. The diff goes from the expected text to the actual one. */
  failure?: DiffReport & { message: string };
}

/** Recipes and manifests share folders with tables. A broken table still looks like one, and so is reported. */
const LOOKS_LIKE_TABLE = /^\ufeff?(?:\s*(?:#.*|---.*)\n)*\s*[-[][^]*\b(?:expected|error)["']?\s*:/;

export async function runTests(targets: Targets, given: TestOptions = {}): Promise<TestResult[]> {
  const options = checkOptions('runTests', TEST_OPTIONS, given);
  const names = namesOf(targets);
  const stdin = new StandardInput();
  stdin.claim('a table', new Set(names));
  stdin.claim('a schema', options.schemas ?? []);
  const openRecipe: OpenFile = (name) => {
    stdin.claim('a recipe', [name]);
    return openFile(name);
  };
  const catalog = await catalogFor(options);
  const cases = (await findConfiguredTargets(names, options.exclude))
    .filter(({ name, origin }) => origin === 'named' || LOOKS_LIKE_TABLE.test(openFile(name).text))
    .flatMap(({ name }) => readTable(openDocument(name, openFile), openRecipe, catalog));
  if (cases.length === 0) throw new KyeditError('NO_DOCUMENT', `there is no test in ${names.join(', ')}`);
  return cases.map(({ description, location, run }) => {
    const failure = run();
    if (!failure) return { description, ...location };
    const { expected = '', actual = '' } = failure.texts ?? {};
    const diff = reportDiff(wholeTextEdit('expected', expected, actual), options.showSecrets);
    return { description, ...location, failure: { message: failure.message, ...diff } };
  });
}

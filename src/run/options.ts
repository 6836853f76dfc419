/** The options that several library functions share, and the check that every function makes of its options. */
import { noteFor } from '../diagnostics/note.js';
import { NoteSink } from '../diagnostics/sink.js';
import { COMMON_FIELDS } from '../edit/operations/definition.js';
import { DEFINITIONS } from '../edit/operations/index.js';
import { checkValue } from '../options/check.js';
import { callback, custom, declareFields, longFlagOf, type Checked, type Fields } from '../options/field.js';
import { FIELD_WORDING, type Wording } from '../options/wording.js';
import { KyeditError, type Note } from '../support/errors.js';
import { nearest } from '../support/messages.js';
import { IGNORE_SOURCES_ON_DISK } from './ignore-sources.js';

/** How far a run over files has come. */
export interface Progress {
  done: number;
  files: number;
  /** The size of all the files together. */
  characters: number;
}

export const IGNORE_OPTION = declareFields({
  ignore: { type: 'text-list', placeholder: 'rule', completes: 'rules', help: 'switch off these rules' },
});

export const REPORTING_OPTIONS = declareFields({
  ...IGNORE_OPTION,
  onNote: callback<(note: Note) => void>('called with each note and warning'),
  onProgress: callback<(progress: Progress) => void>('called when the files are open, and after each file'),
  wording: custom<Wording>('how messages spell options, for a program that has flags of its own'),
});

export const TEXT_OPTIONS = declareFields({
  file: { type: 'text', flag: false, help: 'the name that errors and diffs give' },
  format: { type: ['json', 'yaml'], flag: false, help: 'whether {} or an empty text grows as JSON or as YAML' },
  template: { type: 'boolean', flag: false, help: 'whether the text is a Helm template' },
});

export const EXCLUDE_OPTION = declareFields({
  exclude: { type: 'text-list', placeholder: 'glob', completes: 'files', help: 'leave out these files or folders' },
});

export const FILE_OPTIONS = declareFields({
  ...EXCLUDE_OPTION,
  skipInvalid: { type: 'boolean', help: 'skip files in folders that cannot be read or edited' },
});

export const KUSTOMIZE_OPTION = declareFields({
  kustomize: {
    type: 'text',
    short: '-k',
    placeholder: 'dir',
    completes: 'files',
    help: 'use the kustomize build of this folder instead of files',
  },
});

export const SCHEMAS_OPTION = declareFields({
  schemas: {
    type: 'text-list',
    flag: '--schema',
    placeholder: 'file|dir',
    completes: 'files',
    help: 'more schemas: CRDs, OpenAPI, or a JSON Schema for values',
  },
});

export const SECRETS_OPTION = declareFields({ showSecrets: { type: 'boolean', help: 'do not hide credentials' } });

export const WRITE_OPTIONS = declareFields({
  dryRun: { type: 'dry-run', help: 'print the diff and write nothing' },
  ...SECRETS_OPTION,
});

export const VARIABLE_OPTIONS = declareFields({
  vars: { type: 'text-map', flag: '--var', placeholder: 'NAME=value', help: 'a value for ${NAME} in the recipe' },
  envVars: { type: 'boolean', help: 'take variables from the environment too' },
});

export const KUBECONFIG_OPTION = declareFields({
  kubeconfig: {
    type: 'text',
    placeholder: 'file',
    completes: 'files',
    help: 'use this file instead of $KUBECONFIG or ~/.kube/config',
  },
});

/** Where a write is about to go. */
export interface Connection {
  context: string;
  server: string;
}

export const SERVER_OPTIONS = declareFields({
  ...KUBECONFIG_OPTION,
  context: {
    type: 'text',
    isUnsetIfEmpty: true,
    placeholder: 'name',
    completes: 'contexts',
    help: 'use this context instead of the current context',
  },
  server: { type: 'text', placeholder: 'url', help: "use this API server instead of the context's" },
  token: { type: 'text', placeholder: 'token', help: "use this bearer token instead of the user's" },
  as: { type: 'text', placeholder: 'user', help: 'impersonate this user or service account' },
  asGroups: { type: 'text-list', flag: '--as-group', placeholder: 'group', help: 'impersonate this group too' },
  asUid: { type: 'text', placeholder: 'uid', help: 'impersonate this UID too' },
  requestTimeout: { type: 'duration', help: 'give up on a request after this long; 0 means no limit (default: 60s)' },
  onConnect: callback<(connection: Connection) => void>('called with the cluster that is about to be written to'),
});

export const CLUSTER_OPTIONS = declareFields({
  namespace: {
    type: 'text',
    isUnsetIfEmpty: true,
    short: '-n',
    placeholder: 'name',
    help: "use this namespace instead of the context's",
  },
  ...SERVER_OPTIONS,
});

export const PUSH_OPTIONS = declareFields({
  forceConflicts: { type: 'boolean', help: 'take over fields that another manager owns' },
  fieldManager: {
    type: 'text',
    placeholder: 'name',
    help: 'the field manager for server-side apply (default: kyedit)',
  },
  replace: { type: 'boolean', help: 'delete and recreate a Job that cannot be changed' },
});

/** Flags that shape what a command prints or reads, and so are no function's options. */
const COMMAND_ONLY = [
  'check',
  'quiet',
  'stdout',
  'output',
  'filename',
  'live',
  'recipe',
  'fromfile',
  'patchfile',
  'envfile',
  'fromenvfile',
  'apply',
  'force',
  'create',
  'report',
  'verbose',
  'o',
  'q',
  'f',
];

const SHARED_OPTIONS: Fields = {
  ...FILE_OPTIONS,
  ...KUSTOMIZE_OPTION,
  ...SCHEMAS_OPTION,
  ...WRITE_OPTIONS,
  ...VARIABLE_OPTIONS,
  ...CLUSTER_OPTIONS,
  ...PUSH_OPTIONS,
  ...COMMON_FIELDS,
};

/** `--dry-run`, `dry_run` and `dryRun` are one word. */
const bareWord = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** The field of `fields` whose name or flag is spelled like `name`. */
function fieldSpelled(name: string, fields: Fields): string | undefined {
  const isAlike = (spelling: string | undefined): boolean =>
    spelling !== undefined && bareWord(spelling) === bareWord(name);
  return Object.entries(fields).find(([key, field]) => [key, longFlagOf(key, field), field.short].some(isAlike))?.[0];
}

/** Why an unknown option cannot just be ignored: its author expects it to do something. */
function mistakeIn(name: string, fields: Fields): string | undefined {
  const meant = fieldSpelled(name, fields);
  if (meant) return `write ${meant}`;
  const operation = Object.entries(DEFINITIONS).find(([, definition]) => fieldSpelled(name, definition.fields));
  if (fieldSpelled(name, SHARED_OPTIONS) || COMMAND_ONLY.includes(bareWord(name)))
    return 'that flag has no effect here';
  if (operation) return `it is a field of an operation such as ${operation[0]}`;
  const near = nearest(name, Object.keys(fields));
  return near && `did you mean ${near}?`;
}

/** What a function works with once its options are checked. */
export interface Reporter {
  wording: Wording;
  /** Every note so far. */
  notes: Note[];
  sink: NoteSink;
  /** Hands the note to the sink. */
  onNote(note: Note): void;
  onProgress?(progress: Progress): void;
}

export type CheckedOptions<F extends Fields> = Omit<Checked<F>, keyof Reporter> & Reporter;

/**
 * Checks the options that were `given` to the function `caller`. The `tolerated` ones belong to a sibling function, and
 * get only a note, so that one object can serve both.
 */
export function checkOptions<F extends Fields>(
  caller: string,
  fields: F,
  given: unknown,
  tolerated: Fields = {},
): CheckedOptions<F> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new KyeditError('USAGE', `the options of ${caller} have to be an object`);
  }
  const checked: Record<string, unknown> = {};
  const ignored: string[] = [];
  const emptyOptions: string[] = [];
  for (const [name, value] of Object.entries(given)) {
    const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (value === undefined || (value === null && ['boolean', 'dry-run', 'function'].includes(String(field?.type))))
      continue;
    if (value === '' && field?.isUnsetIfEmpty) {
      emptyOptions.push(name);
      continue;
    }
    if (field) {
      checked[name] = checkValue(`the option ${name} of ${caller}`, field, value);
      continue;
    }
    const mistake = Object.hasOwn(tolerated, name) ? undefined : mistakeIn(name, fields);
    if (mistake) throw new KyeditError('USAGE', `${caller} has no option ${name}; ${mistake}`);
    ignored.push(name);
  }
  const missing = Object.keys(fields).find((name) => fields[name]?.required && checked[name] === undefined);
  if (missing) throw new KyeditError('USAGE', `${caller} needs the option ${missing}`);
  const { onNote: hear, ignore, wording = FIELD_WORDING } = checked as Checked<typeof REPORTING_OPTIONS>;
  const strictOption = wording.option('strict', true);
  const sink = new NoteSink(
    { ignore, strict: checked.strict === true, strictOption, onNote: hear },
    IGNORE_SOURCES_ON_DISK,
  );
  const onNote = (note: Note): void => sink.report(note);
  for (const name of ignored) onNote(noteFor('unknown-option', `${caller} has no option ${name}, so it is ignored`));
  if (emptyOptions.length > 0) checked.emptyOptions = emptyOptions;
  return { ...checked, wording, sink, notes: sink.notes, onNote } as CheckedOptions<F>;
}

/** For the arguments that JavaScript cannot be trusted to type. */
export function requireText(what: string, text: unknown): void {
  if (typeof text !== 'string') throw new KyeditError('USAGE', `${what} has to be a string`);
}

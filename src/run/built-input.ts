/**
 * A build used instead of files: its resources as one text, in which each value is located at the line that last set
 * it.
 */
import type { Build } from '../kustomize/builder.js';
import { BuiltText } from '../kustomize/output/built-text.js';
import { CopiedSecrets } from '../kustomize/output/copied-secrets.js';
import { formerNamesAmong } from '../kustomize/output/former-names.js';
import { locationOfOrigin } from '../kustomize/tree/origin.js';
import type { FinalBuild } from '../repository/build-index/final-build.js';
import { RepositoryFile } from '../repository/file.js';
import { Repository } from '../repository/repository.js';
import type { Catalog } from '../schema/catalog.js';
import { KyeditError, type ErrorCode } from '../support/errors.js';
import { count } from '../support/messages.js';
import { DEFAULT_FAST_PATHS } from '../yaml/fast-paths.js';
import type { SourceOptions } from '../yaml/source.js';
import { buildNotes } from './build-notes.js';
import { catalogFor } from './catalog.js';
import { chooseBuild, type ChosenBuild } from './choose-build.js';
import { findConfig } from './config.js';
import type { Input, InputOptions } from './inputs.js';

export interface BuiltInput {
  readonly build: Build;
  /** Set if this is what Flux or Argo CD builds. */
  readonly declared: FinalBuild | undefined;
  readonly builtText: BuiltText;
  readonly sourceOptions: SourceOptions;
  /** For `readEach`. Its file has no path. */
  readonly input: Input;
  readonly catalog: Catalog;
  readonly repository: Repository;
}

const FAILURE_CODES: Partial<Record<string, ErrorCode>> = {
  syntax: 'SYNTAX',
  'duplicate-key': 'DUPLICATE_KEY',
  'unknown-field': 'UNKNOWN_FIELD',
  'wrong-type': 'WRONG_TYPE',
  'missing-file': 'FILE',
};

export class BuiltFile extends RepositoryFile {
  constructor(
    repository: Repository,
    private readonly options: SourceOptions,
  ) {
    super(repository, undefined);
  }

  override get sourceOptions(): SourceOptions {
    return this.options;
  }
}

function requireSound({ build, name }: ChosenBuild): void {
  const [first, ...others] = build.trace.all('failures');
  if (!first) return;
  const more = others.length === 0 ? '' : ` (validate lists ${count(others.length, 'more fault')})`;
  const reason = `${name} does not build: ${first.message}${more}`;
  throw new KyeditError(FAILURE_CODES[first.rule] ?? 'BAD_VALUE', reason, locationOfOrigin(first.origin));
}

/** With these options, a selection takes the resources' former names too, and copies of secrets stay hidden. */
export function sourceOptionsOf({ sourceOptions, resources }: BuiltText, build: Build): SourceOptions {
  // The text lacks the former names, so it cannot rule a selection out.
  const fastPaths = { ...DEFAULT_FAST_PATHS, passOver: false };
  let secrets: CopiedSecrets | undefined;
  const copies: ReadonlySet<string>[] = [];
  return {
    ...sourceOptions,
    fastPaths,
    formerNamesOf: formerNamesAmong(resources),
    copiedSecretsOf: (index) =>
      (copies[index] ??= (secrets ??= new CopiedSecrets(build)).textsIn(resources[index]!.root)),
  };
}

/** Refuses a build that fails. To a reader, it says what is not known; an edit says only what bears on the edit. */
export async function openBuild(
  target: string,
  options: InputOptions,
  purpose: 'read' | 'edit' = 'read',
): Promise<BuiltInput> {
  const config = findConfig();
  const repository = new Repository([], config?.ignore);
  const chosen = chooseBuild(target, repository, options.wording);
  const { build, declared, name } = chosen;
  requireSound(chosen);
  if (purpose === 'read') buildNotes(chosen, repository, options.wording).forEach(options.onNote);
  const builtText = new BuiltText(build.resources, name);
  const { text } = builtText;
  const sourceOptions = sourceOptionsOf(builtText, build);
  const input: Input = {
    name,
    origin: 'named',
    file: { name, text, encoding: 'utf8', bytes: undefined },
    about: new BuiltFile(repository, sourceOptions),
  };
  const catalog = await catalogFor(options, [text], config);
  return { build, declared, builtText, sourceOptions, input, catalog, repository };
}

/** Reports what Kubernetes would refuse, offline. */
import { basename } from 'node:path';
import { IgnoredRules, ruleNames } from '../diagnostics/ignored-rules.js';
import { noteFor } from '../diagnostics/note.js';
import { outerResources } from '../edit/select/candidates.js';
import { isOutOfReach } from '../edit/select/reach.js';
import { SELECTION_FIELDS, Selector, type Selection } from '../edit/select/selection.js';
import { CONFIG_NAME } from '../files/targets.js';
import { isNamedAsKustomization } from '../kustomize/settings/kustomization.js';
import type { Unknown } from '../kustomize/trace.js';
import type { Given } from '../options/field.js';
import type { Wording } from '../options/wording.js';
import type { KnownFile } from '../references/occurrences.js';
import { TypoFinder, type Typo } from '../references/typos.js';
import { repeatedInputsIn } from '../repository/build-checks/listed-inputs.js';
import type { RepositoryFile } from '../repository/file.js';
import { Repository } from '../repository/repository.js';
import { catalogOfText } from '../run/catalog.js';
import { readConfig } from '../run/config.js';
import { contextOf } from '../run/edit-context.js';
import { errorsAfterBuild, isOnlyData } from '../run/errors-after-build.js';
import { openInputs, requireNoTargets, type Targets } from '../run/inputs.js';
import {
  checkOptions,
  FILE_OPTIONS,
  IGNORE_OPTION,
  KUSTOMIZE_OPTION,
  REPORTING_OPTIONS,
  requireText,
  SCHEMAS_OPTION,
  TEXT_OPTIONS,
} from '../run/options.js';
import type { Catalog } from '../schema/catalog.js';
import { isError, KyeditError, type Note } from '../support/errors.js';
import { validate as validateResource } from '../validate/index.js';
import { oldVersionsInTemplate } from '../validate/template-versions.js';
import { fastPathsToReadAll } from '../yaml/fast-paths.js';
import { isAbsent } from '../yaml/lookup.js';
import { Document, Source, type SourceOptions } from '../yaml/source.js';
import { BuildsOfRun } from './validation/builds-of-run.js';
import { byPosition, FindingList } from './validation/finding-list.js';
import { reportOf, type ValidationReport } from './validation/report.js';

export type { ValidationReport };

const VALIDATE_OPTIONS = { ...SELECTION_FIELDS, ...TEXT_OPTIONS, ...IGNORE_OPTION, ...REPORTING_OPTIONS };
export type ValidateOptions = Given<typeof VALIDATE_OPTIONS>;

export const VALIDATE_FILES_OPTIONS = {
  ...SELECTION_FIELDS,
  ...FILE_OPTIONS,
  ...KUSTOMIZE_OPTION,
  ...SCHEMAS_OPTION,
  ...IGNORE_OPTION,
  ...REPORTING_OPTIONS,
};
export type ValidateFilesOptions = Given<typeof VALIDATE_FILES_OPTIONS>;

/** A tree that a build has read is not read again. */
function documentOf(source: Source, index: number, known: Document | undefined): Document {
  return known ? new Document(source, index, known.text, known.padding, known, undefined) : source.read(index);
}

class Validation {
  readonly findings = new FindingList();
  private readonly counts = { documents: 0, withoutSchema: 0, templates: 0, unchecked: 0 };
  private unknowns: Unknown[] = [];
  private readonly typoFinder = new TypoFinder();
  private readonly ignoredByFile = new Map<KnownFile, IgnoredRules>();
  private readonly selector: Selector;
  private readonly ignore: string[];
  private ignoredEverywhere: IgnoredRules | undefined;

  constructor(
    private readonly options: Selection & { skipInvalid?: boolean; ignore?: string[] },
    private readonly catalog: Catalog,
    private readonly builds?: BuildsOfRun,
  ) {
    this.selector = new Selector(options, catalog);
    this.ignore = ruleNames(options.ignore ?? []);
  }

  get report(): ValidationReport {
    return reportOf(this.findings.all, this.counts, this.unknowns);
  }

  /** Call it after the last text. A pass for a selection that matched nothing would mislead. */
  checkSelection({ option }: Wording): Note[] {
    const notes = this.selector.checkExclusions();
    if (!this.selector.isGiven || this.counts.documents > 0 || this.findings.all.length > 0) return notes;
    return [noteFor('empty-selection', `nothing was checked: ${this.selector.describeNoMatch(option)}`)];
  }

  /** `given` is for a text that need not be on disk. */
  addText(text: string, about: RepositoryFile, given?: SourceOptions): void {
    const options = given ?? about.sourceOptions;
    this.findings.open(options.file);
    if (options.template === undefined ? about.isTemplate(text) : options.template && text.includes('{{')) {
      this.counts.templates++;
      this.builds?.leaveOut(about);
      const findings = oldVersionsInTemplate(text, options.file, (part) => this.selector.rulesOut(part));
      if (findings.length > 0) this.findings.add(findings, this.ignoredIn(about, text));
      return;
    }
    const { file, format, locationOf, fastPaths = fastPathsToReadAll(text) } = options;
    const source = new Source(text, { file, format, template: false, locationOf, fastPaths });
    const ignored = this.ignoredIn(about, text);
    this.findings.add(ignored.misspellings(file), ignored);
    const read: KnownFile = { name: file ?? '', text, about, isTarget: true };
    this.ignoredByFile.set(read, ignored);
    const parsed = this.builds?.documentsOf(about) ?? [];
    const known = new Map(parsed.map((document) => [document.index, document]));
    for (let index = 0; index < source.spans.length; index++) {
      try {
        if (this.selector.rulesOut(source.textOf(index))) continue;
        this.addDocument(documentOf(source, index, known.get(index)), read, ignored, given === undefined);
      } catch (error) {
        if (!isError(error, 'SYNTAX', 'LIMIT')) throw error;
        this.addUnreadable(error, about, ignored);
      }
    }
  }

  addUnreadable(
    { file, line = 1, column = 1, reason }: KyeditError,
    about: RepositoryFile,
    ignored: IgnoredRules = this.ignoredIn(about, ''),
  ): void {
    const level = this.options.skipInvalid ? 'warning' : 'error';
    if (!isOnlyData(about))
      this.findings.add([{ file, line, column, level, rule: 'syntax', message: reason }], ignored);
  }

  /** References that name nothing while a near name is there. Call it after the last text. */
  typos(): Typo[] {
    return this.typoFinder
      .typos()
      .filter(({ finding, file }) => !this.ignoredByFile.get(file)?.covers(finding) && !file.about.isData());
  }

  /** Call it after the last text. */
  addFindingsOfBuilds(repository: Repository): void {
    if (!this.builds) return;
    const { findings, unknowns } = this.builds.findings(this.selector.isGiven);
    this.unknowns = unknowns;
    const ignoredByFile = new Map<string, IgnoredRules>();
    for (const found of findings) {
      const { file } = found.origin;
      if (!ignoredByFile.has(file))
        ignoredByFile.set(file, this.ignoredIn(repository.file(file), repository.textOf(file)));
      this.findings.addFromBuild(found, ignoredByFile.get(file)!);
    }
  }

  private ignoredIn(about: RepositoryFile, text: string): IgnoredRules {
    this.ignoredEverywhere ??= new IgnoredRules([...this.ignore, ...about.repository.ignoredRules], '');
    return this.ignoredEverywhere.withDirectivesOf(text);
  }

  private addDocument(document: Document, file: KnownFile, ignored: IgnoredRules, isOnDisk: boolean): void {
    if (isAbsent(document.root)) return;
    const { about } = file;
    for (const resource of outerResources(document, [this.selector])) {
      if (!this.selector.matches(resource) || isOutOfReach(resource, [this.selector], { file: about })) continue;
      const { findings, hasSchema, unchecked } = validateResource(resource, this.catalog, contextOf(about));
      if (findings.length > 0) {
        // Only a resource with errors that count costs a look at what builds the resource.
        const heeded = findings.filter((finding) => !ignored.covers(finding));
        const left = errorsAfterBuild(heeded, resource, { file: about, catalog: this.catalog, isUnsaved: !isOnDisk });
        this.findings.add(
          [...left, ...findings.filter((finding) => ignored.covers(finding))].sort(byPosition),
          ignored,
        );
      }
      if (isNamedAsKustomization(about.path ?? '') && about.roleOf(resource) === 'kustomization') {
        if (isOnDisk && about.isData()) this.builds?.leaveOut(about);
        if (!isOnDisk)
          for (const found of repeatedInputsIn(document, about.path!)) this.findings.addFromBuild(found, ignored);
      }
      this.builds?.select(about, document);
      this.typoFinder.add(resource, file);
      this.counts.documents++;
      this.counts.unchecked += unchecked;
      if (!hasSchema) this.counts.withoutSchema++;
    }
  }
}

/** The faults of a text, as `validate -o json` gives them. */
export function validate(text: string, given: ValidateOptions = {}): ValidationReport {
  requireText('the text', text);
  const options = checkOptions('validate', VALIDATE_OPTIONS, given);
  const validation = new Validation(options, catalogOfText(text));
  validation.addText(text, new Repository().file(options.file), options);
  validation.checkSelection(options.wording).forEach(options.onNote);
  for (const { finding } of validation.typos()) validation.findings.insert(finding);
  return validation.report;
}

export async function validateFiles(targets: Targets, given: ValidateFilesOptions = {}): Promise<ValidationReport> {
  const options = checkOptions('validateFiles', VALIDATE_FILES_OPTIONS, given);
  if (options.kustomize !== undefined) {
    requireNoTargets(targets, options);
    const { validateBuild } = await import('./validation/one-build.js');
    return validateBuild(options.kustomize, options);
  }
  const { inputs, catalog } = await openInputs(targets, { ...options, excludesNamed: true });
  const validation = new Validation(options, catalog, new BuildsOfRun(inputs, catalog));
  for (const { about, file, name } of inputs) {
    if (name.endsWith(CONFIG_NAME) && basename(name) === CONFIG_NAME) readConfig(name);
    else if (!(file instanceof KyeditError)) validation.addText(file.text, about);
    else if (file.code === 'SYNTAX' || options.skipInvalid) validation.addUnreadable(file, about);
    else throw file;
  }
  if (inputs[0]) validation.addFindingsOfBuilds(inputs[0].about.repository);
  validation.checkSelection(options.wording).forEach(options.onNote);
  const typos = validation.typos();
  if (typos.length > 0) {
    const { namesDefinedElsewhere } = await import('../references/defined-elsewhere.js');
    const suspects = new Set(typos.map(({ file }) => file.about));
    const isDefined = namesDefinedElsewhere(
      inputs.filter(({ about }) => suspects.has(about)),
      inputs,
    );
    for (const { kind, name, finding } of typos) if (!isDefined(kind, name)) validation.findings.insert(finding);
  }
  validation.findings.excuseIgnoredFiles();
  return validation.report;
}

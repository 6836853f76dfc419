/** Reports what Kubernetes would refuse, offline. */
import { basename } from 'node:path';
import type { Finding } from '../diagnostics/finding.js';
import { noteFor } from '../diagnostics/note.js';
import { outerResources } from '../edit/select/candidates.js';
import { isOutOfReach } from '../edit/select/reach.js';
import { SELECTION_FIELDS, Selector, type Selection } from '../edit/select/selection.js';
import { isIgnoredByGit } from '../files/ignore-rules.js';
import { CONFIG_NAME } from '../files/targets.js';
import type { Given } from '../options/field.js';
import type { Wording } from '../options/wording.js';
import { duplicateFiles, filesListedBy, missingFiles } from '../repository/file-rules.js';
import type { RepositoryFile } from '../repository/file.js';
import type { Reference } from '../repository/kustomization.js';
import { Repository } from '../repository/repository.js';
import { catalogOfText } from '../run/catalog.js';
import { readConfig } from '../run/config.js';
import { contextOf } from '../run/edit-context.js';
import { IgnoredRules, ruleNames } from '../run/ignored-rules.js';
import { openInputs, type Targets } from '../run/inputs.js';
import {
  checkOptions,
  FILE_OPTIONS,
  IGNORE_OPTION,
  REPORTING_OPTIONS,
  requireText,
  SCHEMAS_OPTION,
  TEXT_OPTIONS,
} from '../run/options.js';
import { isOnlyData, unmended } from '../run/unmended.js';
import type { Catalog } from '../schema/catalog.js';
import type { Resource } from '../schema/resource.js';
import { isError, KyeditError, type Note } from '../support/errors.js';
import { validate as validateResource } from '../validate/index.js';
import { SlipFinder, type Slip } from '../validate/reference-typos.js';
import { oldVersionsInTemplate } from '../validate/template-versions.js';
import { fastPathsToReadAll } from '../yaml/fast-paths.js';
import { isAbsent } from '../yaml/lookup.js';
import { Document, Source, type SourceOptions } from '../yaml/source.js';

const VALIDATE_OPTIONS = { ...SELECTION_FIELDS, ...TEXT_OPTIONS, ...IGNORE_OPTION, ...REPORTING_OPTIONS };
export type ValidateOptions = Given<typeof VALIDATE_OPTIONS>;

export const VALIDATE_FILES_OPTIONS = {
  ...SELECTION_FIELDS,
  ...FILE_OPTIONS,
  ...SCHEMAS_OPTION,
  ...IGNORE_OPTION,
  ...REPORTING_OPTIONS,
};
export type ValidateFilesOptions = Given<typeof VALIDATE_FILES_OPTIONS>;

export interface ValidationReport {
  findings: Finding[];
  documents: number;
  withoutSchema: number;
  /** Helm templates, which are not YAML until they are rendered. */
  templates: number;
  /** Rules of a CRD that could not be run. */
  unchecked: number;
  errors: number;
  warnings: number;
}

const byPosition = (a: Finding, b: Finding): number =>
  (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);

const isFailure = ({ level }: Finding): boolean => level === 'error';

interface Origin {
  about: RepositoryFile;
  ignored: IgnoredRules;
}

/** A tree that the repository has read, as it does those of kustomizations, is not read again. */
function documentOf(source: Source, index: number, known: Document | undefined): Document {
  return known ? new Document(source, index, known.text, known.padding, known, undefined) : source.read(index);
}

class Validation {
  private readonly findings: Finding[] = [];
  private readonly counts = { documents: 0, withoutSchema: 0, templates: 0, unchecked: 0 };
  /** The path that each `missing-file` finding is about. */
  private readonly missing = new Map<Finding, string>();
  private readonly slipFinder = new SlipFinder<Origin>();
  private readonly selector: Selector;
  private readonly ignore: string[];
  private ignoredEverywhere: IgnoredRules | undefined;

  constructor(
    private readonly options: Selection & { skipInvalid?: boolean; ignore?: string[] },
    private readonly catalog: Catalog,
  ) {
    this.selector = new Selector(options, catalog);
    this.ignore = ruleNames(options.ignore ?? []);
  }

  get report(): ValidationReport {
    const errors = this.findings.filter(isFailure).length;
    return { findings: this.findings, ...this.counts, errors, warnings: this.findings.length - errors };
  }

  /** Call it after the last text. A pass for a selection that matched nothing would mislead. */
  checkSelection({ option }: Wording): Note[] {
    const notes = this.selector.checkExclusions();
    if (!this.selector.isGiven || this.counts.documents > 0 || this.findings.length > 0) return notes;
    return [noteFor('empty-selection', `nothing was checked: ${this.selector.describeNoMatch(option)}`)];
  }

  /** `given` is for a text that need not be on disk. */
  addText(text: string, about: RepositoryFile, given?: SourceOptions): void {
    const options = given ?? about.sourceOptions;
    if (options.template === undefined ? about.isTemplate(text) : options.template && text.includes('{{')) {
      this.counts.templates++;
      const findings = oldVersionsInTemplate(text, options.file, (part) => this.selector.rulesOut(part));
      if (findings.length > 0) this.add(findings, this.ignoredIn(about, text));
      return;
    }
    const { file, format, locationOf, fastPaths = fastPathsToReadAll(text) } = options;
    const source = new Source(text, { file, format, template: false, locationOf, fastPaths });
    const ignored = this.ignoredIn(about, text);
    this.add(ignored.misspellings(file), ignored);
    const known = about.path === undefined ? undefined : about.repository.knownDocumentsOf(about.path);
    for (let index = 0; index < source.spans.length; index++) {
      try {
        if (this.selector.rulesOut(source.textOf(index))) continue;
        this.addDocument(documentOf(source, index, known?.[index]), { about, ignored }, given === undefined);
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
    if (!isOnlyData(about)) this.add([{ file, line, column, level, rule: 'syntax', message: reason }], ignored);
  }

  /** References that name nothing while a near name is there. Call it after the last text. */
  slips(): Slip<{ about: RepositoryFile }>[] {
    return this.slipFinder
      .slips()
      .filter(({ finding, origin }) => !origin.ignored.covers(finding) && !origin.about.isData());
  }

  /** Puts it among the findings of its file. */
  insert(finding: Finding): void {
    const isOfFile = ({ file }: Finding): boolean => file === finding.file;
    const next = this.findings.findIndex((other) => isOfFile(other) && byPosition(other, finding) > 0);
    const afterFile = this.findings.findLastIndex(isOfFile) + 1 || this.findings.length;
    this.findings.splice(next < 0 ? afterFile : next, 0, finding);
  }

  /** What git ignores, such as a secret's env file, is missing from every fresh clone on purpose. */
  excuseIgnoredFiles(): void {
    for (const [finding, path] of this.missing) {
      if (!isIgnoredByGit(path)) continue;
      finding.level = 'warning';
      finding.message += '; git ignores it, so it has to be made before a build';
    }
  }

  private ignoredIn(about: RepositoryFile, text: string): IgnoredRules {
    this.ignoredEverywhere ??= new IgnoredRules([...this.ignore, ...about.repository.ignoredRules], '');
    return this.ignoredEverywhere.withDirectivesOf(text);
  }

  private addDocument(document: Document, origin: Origin, isOnDisk: boolean): void {
    if (isAbsent(document.root)) return;
    const { about, ignored } = origin;
    for (const resource of outerResources(document, [this.selector])) {
      if (!this.selector.matches(resource) || isOutOfReach(resource, [this.selector], { file: about })) continue;
      const { findings, hasSchema, unchecked } = validateResource(resource, this.catalog, contextOf(about));
      const standing = findings.length > 0 ? this.standing(findings, resource, origin) : findings;
      const listed = filesListedBy(resource, about);
      const ofFiles = listed.length > 0 ? this.faultsOfFiles(resource, listed, about, isOnDisk) : [];
      if (standing.length + ofFiles.length > 0) this.add([...standing, ...ofFiles].sort(byPosition), ignored);
      this.slipFinder.add(resource, origin);
      this.counts.documents++;
      this.counts.unchecked += unchecked;
      if (!hasSchema) this.counts.withoutSchema++;
    }
  }

  /** Only a resource that has errors costs a look at what builds it. */
  private standing(findings: Finding[], resource: Resource, { about, ignored }: Origin): Finding[] {
    const heeded = findings.filter((finding) => !ignored.covers(finding));
    return unmended(heeded, resource, about, this.catalog);
  }

  private faultsOfFiles(
    resource: Resource,
    listed: readonly Reference[],
    about: RepositoryFile,
    isOnDisk: boolean,
  ): Finding[] {
    const missing = isOnDisk ? missingFiles(resource, listed, about.repository) : [];
    for (const { finding, path } of missing) this.missing.set(finding, path);
    return [...missing.map(({ finding }) => finding), ...duplicateFiles(resource, listed)];
  }

  private add(findings: Finding[], ignored: IgnoredRules): void {
    for (const finding of findings) if (!ignored.covers(finding)) this.findings.push(finding);
  }
}

/** The faults of a text, as `validate -o json` gives them. */
export function validate(text: string, given: ValidateOptions = {}): ValidationReport {
  requireText('the text', text);
  const options = checkOptions('validate', VALIDATE_OPTIONS, given);
  const validation = new Validation(options, catalogOfText(text));
  validation.addText(text, new Repository().file(options.file), options);
  validation.checkSelection(options.wording).forEach(options.onNote);
  for (const { finding } of validation.slips()) validation.insert(finding);
  return validation.report;
}

export async function validateFiles(targets: Targets, given: ValidateFilesOptions = {}): Promise<ValidationReport> {
  const options = checkOptions('validateFiles', VALIDATE_FILES_OPTIONS, given);
  const { inputs, catalog } = await openInputs(targets, { ...options, excludesNamed: true });
  const validation = new Validation(options, catalog);
  for (const { about, file, name } of inputs) {
    if (name.endsWith(CONFIG_NAME) && basename(name) === CONFIG_NAME) readConfig(name);
    else if (!(file instanceof KyeditError)) validation.addText(file.text, about);
    else if (file.code === 'SYNTAX' || options.skipInvalid) validation.addUnreadable(file, about);
    else throw file;
  }
  validation.checkSelection(options.wording).forEach(options.onNote);
  const slips = validation.slips();
  if (slips.length > 0) {
    const { namesAround } = await import('../references/defined-elsewhere.js');
    const suspects = new Set(slips.map(({ origin }) => origin.about));
    const isDefined = namesAround(
      inputs.filter(({ about }) => suspects.has(about)),
      inputs,
    );
    for (const { kind, name, finding } of slips) if (!isDefined(kind, name)) validation.insert(finding);
  }
  validation.excuseIgnoredFiles();
  return validation.report;
}

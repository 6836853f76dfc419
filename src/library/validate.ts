/** Reports what Kubernetes would refuse, offline. */
import { candidatesIn } from '../edit/select/candidates.js';
import { SELECTION_FIELDS, Selector, type Selection } from '../edit/select/selection.js';
import { isError, KyeditError } from '../errors.js';
import type { Given } from '../options/field.js';
import type { RepositoryFile } from '../repository/file.js';
import { Repository } from '../repository/repository.js';
import type { Catalog } from '../schema/catalog.js';
import type { Finding } from '../schema/validate/field.js';
import { validate as validateResource, type ValidationContext } from '../schema/validate/index.js';
import { isAbsent } from '../yaml/lookup.js';
import { Source, type Document, type SourceOptions } from '../yaml/source.js';
import { catalogOfText } from './catalog.js';
import { contextOf } from './edit-context.js';
import { openInputs, type Targets } from './inputs.js';
import { checkOptions, FILE_OPTIONS, REPORTING_OPTIONS, requireText, SCHEMAS_OPTION, TEXT_OPTIONS } from './options.js';

const VALIDATE_OPTIONS = { ...SELECTION_FIELDS, ...TEXT_OPTIONS, ...REPORTING_OPTIONS };
export type ValidateOptions = Given<typeof VALIDATE_OPTIONS>;

export const VALIDATE_FILES_OPTIONS = { ...SELECTION_FIELDS, ...FILE_OPTIONS, ...SCHEMAS_OPTION, ...REPORTING_OPTIONS };
export type ValidateFilesOptions = Given<typeof VALIDATE_FILES_OPTIONS>;

export interface ValidationReport {
  findings: Finding[];
  documents: number;
  withoutSchema: number;
  /** Helm templates, which are not YAML until they are rendered. */
  templates: number;
  errors: number;
  warnings: number;
}

const byPosition = (a: Finding, b: Finding): number =>
  (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);

class Validation {
  readonly report: ValidationReport = {
    findings: [],
    documents: 0,
    withoutSchema: 0,
    templates: 0,
    errors: 0,
    warnings: 0,
  };
  private readonly selector: Selector;

  constructor(
    private readonly options: Selection & { skipInvalid?: boolean },
    private readonly catalog: Catalog,
  ) {
    this.selector = new Selector(options, catalog);
  }

  addText(text: string, about: RepositoryFile, options: SourceOptions = about.sourceOptions): void {
    if (options.template === undefined ? about.isTemplate(text) : options.template && text.includes('{{')) {
      this.report.templates++;
      return;
    }
    const source = new Source(text, { ...options, template: false });
    const context = contextOf(about);
    for (const index of source.spans.keys()) {
      try {
        if (!this.selector.rulesOut(source.textOf(index))) this.addDocument(source.read(index), context);
      } catch (error) {
        if (!isError(error, 'SYNTAX', 'LIMIT')) throw error;
        this.addUnreadable(error);
      }
    }
  }

  addUnreadable({ file, line = 1, column = 1, reason }: KyeditError): void {
    this.add({
      file,
      line,
      column,
      level: this.options.skipInvalid ? 'warning' : 'error',
      rule: 'syntax',
      message: reason,
    });
  }

  private addDocument(document: Document, context: ValidationContext): void {
    if (isAbsent(document.root)) return;
    for (const resource of candidatesIn(document, [this.selector])) {
      const { findings, hasSchema } = validateResource(resource, this.catalog, context);
      for (const finding of findings.sort(byPosition)) this.add(finding);
      this.report.documents++;
      if (!hasSchema) this.report.withoutSchema++;
    }
  }

  private add(finding: Finding): void {
    this.report.findings.push(finding);
    this.report[finding.level === 'error' ? 'errors' : 'warnings']++;
  }
}

/** The faults of a text, as `validate -o json` gives them. */
export function validate(text: string, given: ValidateOptions = {}): ValidationReport {
  requireText('the text', text);
  const options = checkOptions('validate', VALIDATE_OPTIONS, given);
  const validation = new Validation(options, catalogOfText(text));
  validation.addText(text, new Repository().file(options.file), options);
  return validation.report;
}

export async function validateFiles(targets: Targets, given: ValidateFilesOptions = {}): Promise<ValidationReport> {
  const options = checkOptions('validateFiles', VALIDATE_FILES_OPTIONS, given);
  const { inputs, catalog } = await openInputs(targets, options);
  const validation = new Validation(options, catalog);
  for (const { about, file } of inputs) {
    if (!(file instanceof KyeditError)) validation.addText(file.text, about);
    else if (file.code === 'SYNTAX' || options.skipInvalid) validation.addUnreadable(file);
    else throw file;
  }
  return validation.report;
}

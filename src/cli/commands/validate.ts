import type { Finding } from '../../diagnostics/finding.js';
import { withSlashes } from '../../files/windows.js';
import { VALIDATE_FILES_OPTIONS, validateFiles, type ValidationReport } from '../../library/validate.js';
import { SCHEMAS_OPTION } from '../../run/options.js';
import { count, listed } from '../../support/messages.js';
import { outputFlag, TARGET_OR_BUILD_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { escapeControls } from '../terminal/escape.js';
import { formatNote, print, printData, printLines, say, setExitCodeOne } from '../terminal/output.js';

function githubAnnotation({ level, file = '', line, column, rule, message }: Finding): string {
  const escape = (text: string, special: RegExp): string => escapeControls(text.replace(special, encodeURIComponent));
  return `::${level} file=${escape(withSlashes(file), /[%\r\n:,]/g)},line=${line},col=${column},title=${rule}::${escape(message, /[%\r\n]/g)}`;
}

const findingLine = (finding: Finding): string =>
  formatNote(finding.fix ? { ...finding, message: `${finding.message} (kyedit ${finding.fix} fixes this)` } : finding);

function closingLine(report: ValidationReport): string {
  const { errors, warnings, documents, withoutSchema, templates, unchecked, unknownParts } = report;
  const notBuilt = unknownParts ? `; not built, and so not checked: ${listed(unknownParts, 2)}` : '';
  const skipped = templates > 0 ? `; ${count(templates, 'Helm template')} skipped` : '';
  const notRun = unchecked > 0 ? `; ${count(unchecked, 'rule')} not checked` : '';
  return `${count(errors, 'error')} and ${count(warnings, 'warning')} in ${count(documents, 'document')}; no schema for ${withoutSchema}${notRun}${skipped}${notBuilt}`;
}

export const command = defineCommand({
  summary: 'Report what Kubernetes or kustomize would refuse, offline',
  usage: 'TARGET... [options]',
  examples: [
    'kyedit validate job.yaml',
    'kyedit validate -k overlays/prod --strict',
    'kyedit validate . --exclude values.yaml -o github',
  ],
  flags: {
    output: outputFlag('lines (the default), JSON, or GitHub Actions annotations', 'text', 'json', 'github'),
    ...SCHEMAS_OPTION,
    strict: { type: 'boolean', help: 'exit with 1 on a warning too' },
    ...TARGET_OR_BUILD_FLAGS,
  },
  async run(invocation) {
    const options = invocation.optionsFor(VALIDATE_FILES_OPTIONS);
    let hasWarningNote = false;
    const report = await validateFiles(targetsOf(invocation), {
      ...options,
      onNote(note) {
        hasWarningNote ||= note.level === 'warning';
        options.onNote?.(note);
      },
    });
    const { output, strict } = invocation.flags;
    if (output === 'json') printData(report);
    else if (output === 'github') print(report.findings.map((finding) => `${githubAnnotation(finding)}\n`).join(''));
    else printLines(report.findings.map(findingLine));
    if (output === 'github' && report.findings.some(({ fix }) => fix))
      say('kyedit migrate moves resources off old versions');
    say(closingLine(report));
    if (report.errors > 0 || (strict && (report.warnings > 0 || hasWarningNote))) setExitCodeOne();
  },
});

import type { Finding } from '../../diagnostics/finding.js';
import { withSlashes } from '../../files/windows.js';
import { VALIDATE_FILES_OPTIONS, validateFiles, type ValidationReport } from '../../library/validate.js';
import { IGNORE_OPTION, SCHEMAS_OPTION } from '../../run/options.js';
import { count } from '../../support/messages.js';
import { outputFlag, TARGET_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { escapeControls } from '../terminal/escape.js';
import { formatNote, print, printData, printLines, say, setExitCodeOne } from '../terminal/output.js';

function githubAnnotation({ level, file = '', line, column, rule, message }: Finding): string {
  const escape = (text: string, special: RegExp): string => escapeControls(text.replace(special, encodeURIComponent));
  return `::${level} file=${escape(withSlashes(file), /[%\r\n:,]/g)},line=${line},col=${column},title=${rule}::${escape(message, /[%\r\n]/g)}`;
}

const findingLine = (finding: Finding): string =>
  formatNote(finding) + (finding.fix ? ` (kyedit ${finding.fix} does that)` : '');

function closingLine({ errors, warnings, documents, withoutSchema, templates, unchecked }: ValidationReport): string {
  const skipped = templates > 0 ? `; ${count(templates, 'Helm template')} skipped` : '';
  const notRun = unchecked > 0 ? `; ${count(unchecked, 'rule')} not checked` : '';
  return `${count(errors, 'error')} and ${count(warnings, 'warning')} in ${count(documents, 'document')}; no schema for ${withoutSchema}${notRun}${skipped}`;
}

export const command = defineCommand({
  summary: 'Report what Kubernetes would refuse, offline',
  usage: 'TARGET... [options]',
  examples: ['kyedit validate job.yaml', 'kyedit validate . --exclude values.yaml -o github'],
  flags: {
    output: outputFlag('lines (the default), JSON, or GitHub Actions annotations', 'text', 'json', 'github'),
    ...IGNORE_OPTION,
    ...SCHEMAS_OPTION,
    ...TARGET_FLAGS,
  },
  async run(invocation) {
    const report = await validateFiles(targetsOf(invocation), invocation.optionsFor(VALIDATE_FILES_OPTIONS));
    const { output } = invocation.flags;
    if (output === 'json') printData(report);
    else if (output === 'github') print(report.findings.map((finding) => `${githubAnnotation(finding)}\n`).join(''));
    else printLines(report.findings.map(findingLine));
    if (output === 'github' && report.findings.some(({ fix }) => fix))
      say('kyedit migrate moves resources off old versions');
    say(closingLine(report));
    if (report.errors > 0) setExitCodeOne();
  },
});

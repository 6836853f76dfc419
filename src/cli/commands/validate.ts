import type { Command } from 'commander';
import { candidatesIn } from '../../edit/select/candidates.js';
import { Selector } from '../../edit/select/selection.js';
import { isError, KyeditError, withLocation } from '../../errors.js';
import { kubeconfigChecks } from '../../kubeconfig/validate.js';
import type { Finding } from '../../schema/validate/field.js';
import { validate } from '../../schema/validate/index.js';
import { count } from '../../messages.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';
import {
  addTargetOptions,
  outputOption,
  selectionOf,
  targetsOf,
  withExamples,
  type TargetFlags,
} from '../arguments.js';
import { openInputs, sourceOptionsOf } from '../inputs.js';
import { findPatches } from '../../repository/kustomize-patches.js';
import { setExitCodeOne, printData, printLines, say } from '../terminal/output.js';
import { addSchemaOption } from '../schemas.js';

interface Flags extends TargetFlags {
  output: 'text' | 'json' | 'github';
}

interface Result {
  findings: Finding[];
  documents: number;
  withoutSchema: number;
  /** Helm templates, which are not YAML until they are rendered. */
  templates: number;
}

const NAMED_AS_PATCH = /(^|[-_./])patch\.\w+$/;
const HELM_ACTION = /\{\{-?\s*(?:(?:if|range|with|define|include|template|end)\b|[^}\n]*\.(?:Values|Release|Chart)\b)/;

async function check(names: string[], flags: Flags): Promise<Result> {
  const { inputs, catalog } = await openInputs(names, flags);
  const selector = new Selector(selectionOf(flags), catalog);
  const patches = findPatches(inputs.map(({ name }) => name));
  const result: Result = { findings: [], documents: 0, withoutSchema: 0, templates: 0 };
  const unreadable = ({ file, line = 1, column = 1, reason }: KyeditError): void => {
    result.findings.push({
      file,
      line,
      column,
      level: flags.skipInvalid ? 'warning' : 'error',
      rule: 'syntax',
      message: reason,
    });
  };
  for (const { name, file } of inputs) {
    if (file instanceof KyeditError) {
      if (file.code !== 'SYNTAX' && !flags.skipInvalid) throw file;
      unreadable(file);
      continue;
    }
    const options = sourceOptionsOf(name);
    if (options.template ? file.text.includes('{{') : HELM_ACTION.test(file.text) && new Source(file.text).template) {
      result.templates++;
      continue;
    }
    const source = new Source(file.text, { ...options, template: false });
    const context = {
      isPatch: patches.has(name) || NAMED_AS_PATCH.test(name),
      checkKubeconfig: kubeconfigChecks(name),
    };
    for (let index = 0; index < source.spans.length; index++) {
      try {
        const document = selector.rulesOut(source.textOf(index)) ? undefined : source.read(index);
        for (const resource of document && !isAbsent(document.root) ? candidatesIn(document, [selector]) : []) {
          const { findings, hasSchema } = validate(resource, catalog, context);
          result.findings.push(...findings.sort((a, b) => a.line! - b.line! || a.column! - b.column!));
          result.documents++;
          if (!hasSchema) result.withoutSchema++;
        }
      } catch (error) {
        if (!isError(error, 'SYNTAX', 'LIMIT')) throw error;
        unreadable(error);
      }
    }
  }
  return result;
}

function annotation({ level, file = '', line, column, rule, message }: Finding): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  return `::${level} file=${escape(file, /[%\r\n:,]/g)},line=${line},col=${column},title=${rule}::${escape(message, /[%\r\n]/g)}`;
}

async function run(names: string[], flags: Flags): Promise<void> {
  const result = await check(names, flags);
  const { findings, documents, withoutSchema, templates } = result;
  const errors = findings.filter(({ level }) => level === 'error').length;
  const warnings = findings.length - errors;
  if (flags.output === 'json') printData({ ...result, errors, warnings });
  else if (flags.output === 'github') printLines(findings.map(annotation));
  else printLines(findings.map((finding) => withLocation(finding, `${finding.level}: ${finding.message}`)));
  const skipped = templates > 0 ? `; ${count(templates, 'Helm template')} skipped` : '';
  say(
    `${count(errors, 'error')} and ${count(warnings, 'warning')} in ${count(documents, 'document')}; no schema for ${withoutSchema}${skipped}`,
  );
  if (errors > 0) setExitCodeOne();
}

export function define(command: Command): void {
  command
    .description('Report what Kubernetes would refuse, offline')
    .usage('TARGET... [options]')
    .addOption(outputOption('lines, JSON, or GitHub Actions annotations', 'text', 'json', 'github').default('text'));
  addSchemaOption(addTargetOptions(command)).action((_: string[], flags: Flags) => run(targetsOf(command), flags));
  withExamples(command, 'kyedit validate job.yaml', 'kyedit validate . --exclude values.yaml -o github');
}

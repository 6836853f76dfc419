/** Which credential plugins may run, by the policy in kubectl's preferences file, kuberc. */
import { existsSync } from 'node:fs';
import { join, normalize } from 'node:path';
import type { ReportNote } from '../../diagnostics/note.js';
import { findProgram } from '../../files/program.js';
import { readTextFile } from '../../files/read.js';
import { kubeFolder } from '../../kubeconfig/home.js';
import { KyeditError } from '../../support/errors.js';
import { isAbsent, textAt, valueAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import { Source } from '../../yaml/source.js';

const POLICY = 'credentialPluginPolicy';
const ALLOWLIST = 'credentialPluginAllowlist';
const WITH_POLICY = 'kubectl.config.k8s.io/v1beta1';
const WITHOUT_POLICY = 'kubectl.config.k8s.io/v1alpha1';

/** The first Preference in the file, or undefined if the file is empty. */
function preferenceIn(file: string): Value | undefined {
  const documents = [...new Source(readTextFile(file).text, { file, format: 'yaml' }).documents()];
  const roots = documents.flatMap(({ root }) => (root && !isAbsent(root) ? deref(root) : []));
  const preference = roots.find(
    (root) =>
      textAt(root, 'kind') === 'Preference' && [WITH_POLICY, WITHOUT_POLICY].includes(textAt(root, 'apiVersion') ?? ''),
  );
  if (preference || roots.length === 0) return preference;
  throw new KyeditError('WRONG_KIND', `it holds no Preference of ${WITH_POLICY}`, { file });
}

/** As with kubectl, a file that `KUBERC` names has to be readable, and the default one need not be. */
function loadPreference(report: ReportNote): { file: string; preference: Value | undefined } | undefined {
  const { KUBERC: named, KUBECTL_KUBERC: gate } = process.env;
  const file = named || join(kubeFolder(), 'kuberc');
  if (named === 'off' || gate?.toLowerCase() === 'false' || (!named && !existsSync(file))) return undefined;
  try {
    return { file, preference: preferenceIn(file) };
  } catch (error) {
    if (named || !(error instanceof KyeditError)) throw error;
    report('credentials', `no credential plugin policy applies, as kuberc cannot be used: ${error.message}`);
    return undefined;
  }
}

/** The commands that may run, or undefined for all. A policy that contradicts itself is an error. */
function allowedCommands(preference: Value | undefined, file: string): string[] | undefined {
  const fault = (reason: string): KyeditError => new KyeditError('BAD_VALUE', reason, { file });
  const [named, list] = [POLICY, ALLOWLIST].map((key) => valueAt(preference, key));
  const policy = !named || isAbsent(named) ? '' : textAt(named);
  if (policy !== 'Allowlist') {
    if (policy !== '' && policy !== 'AllowAll' && policy !== 'DenyAll') {
      throw fault(`${POLICY} has to be AllowAll, DenyAll or Allowlist`);
    }
    if (list && !isAbsent(list)) throw fault(`${ALLOWLIST} needs ${POLICY}: Allowlist`);
    return policy === 'DenyAll' ? [] : undefined;
  }
  if (list?.kind !== 'seq' || list.entries.length === 0) throw fault(`${ALLOWLIST} has to list at least one command`);
  return list.entries.map(({ value }) => {
    // `name` is the older spelling.
    const [command, other] = ['command', 'name'].flatMap((key) => textAt(deref(value), key) || []);
    if (!command || (other && other !== command)) throw fault(`each entry of ${ALLOWLIST} needs one command`);
    if (normalize(command) !== command) throw fault(`in ${ALLOWLIST}, write ${command} as ${normalize(command)}`);
    return command;
  });
}

/** Call it before a program that a kubeconfig names is started. */
export function requirePermission(command: string, report: ReportNote): void {
  const loaded = loadPreference(report);
  if (!loaded) return;
  const { file, preference } = loaded;
  if (textAt(preference, 'apiVersion') === WITHOUT_POLICY) {
    if (valueAt(preference, POLICY))
      report('credentials', `${POLICY} in ${file} has no effect without apiVersion: ${WITH_POLICY}`);
    return;
  }
  const allowed = allowedCommands(preference, file);
  if (!allowed) return;
  const program = findProgram(command);
  if (allowed.some((entry) => entry === command || (program !== undefined && findProgram(entry) === program))) return;
  const why = allowed.length === 0 ? `${POLICY} is DenyAll` : `${ALLOWLIST} does not list it`;
  throw new KyeditError('CLUSTER', `the credential plugin ${command} is not allowed: ${why} in ${file}`);
}

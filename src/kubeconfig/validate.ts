/** What a schema cannot see in a kubeconfig. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { KyeditError } from '../support/errors.js';
import { didYouMean } from '../support/messages.js';
import { checkUnique, type Field } from '../validate/field.js';
import { FILE_REFERENCES, missingFileProblem, pastedKeyProblem, referencedFile } from './file-references.js';
import { Kubeconfig, kubeconfigPaths, SECTIONS, type Section } from './load.js';

const SOON_MS = 14 * 24 * 3600 * 1000;

/** A file in the `KUBECONFIG` list may refer to entries of the others. */
function companionsOf(name: string): Kubeconfig | undefined {
  const paths = kubeconfigPaths();
  try {
    return paths.length > 1 && paths.some((path) => resolve(path) === resolve(name)) ? Kubeconfig.load() : undefined;
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

function checkCertificate(field: Field, read: () => Buffer): void {
  // Every edit imports this file, and loading node:crypto would slow its start.
  const { X509Certificate } = process.getBuiltinModule('node:crypto');
  let expiry: Date;
  try {
    expiry = new Date(new X509Certificate(read()).validTo);
  } catch {
    field.error('bad-certificate', 'is not a certificate that can be read');
    return;
  }
  const day = expiry.toISOString().slice(0, 10);
  const left = expiry.getTime() - Date.now();
  if (left < 0) field.error('expired-certificate', `expired on ${day}`);
  else if (left < SOON_MS) field.warn('expired-certificate', `expires on ${day}`);
}

function checkFiles(name: string, section: Section, body: Field): void {
  for (const reference of FILE_REFERENCES[section]) {
    const field = body.get(...reference.keys);
    const file = referencedFile(name, reference, field.text);
    if (file === undefined) continue;
    if (reference.dataKey && body.get(reference.dataKey).text) {
      field.error('conflict', `does not match ${reference.dataKey}`);
    }
    const pasted = pastedKeyProblem(reference, file);
    if (pasted) field.error('missing-file', pasted);
    else if (!existsSync(file)) field.error('missing-file', missingFileProblem(reference, file));
    else if (reference.keys[0] === 'client-certificate') checkCertificate(field, () => readFileSync(file));
  }
  const data = body.get('client-certificate-data');
  const { text } = data;
  if (text) checkCertificate(data, () => Buffer.from(text, 'base64'));
}

export function kubeconfigChecks(name: string): (root: Field) => void {
  return (root) => {
    const companions = companionsOf(name);
    const itemsOf = (section: Section): Field[] => root.get(`${section}s`).items();
    const namesOf = (section: Section): Set<string> =>
      new Set(itemsOf(section).flatMap((item) => item.get('name').text ?? []));
    const names = { cluster: namesOf('cluster'), user: namesOf('user'), context: namesOf('context') };
    const checkReference = (field: Field, section: Section): void => {
      const own = names[section];
      if (field.text === undefined || own.has(field.text) || companions?.find(section, field.text)) return;
      field.error(
        'dangling-reference',
        `names the ${section} ${field.text}, which is not defined${didYouMean(field.text, own)}`,
      );
    };
    for (const section of SECTIONS) {
      checkUnique(itemsOf(section).map((item) => item.get('name')));
      for (const item of itemsOf(section)) checkFiles(name, section, item.get(section));
    }
    for (const context of itemsOf('context')) {
      for (const section of ['cluster', 'user'] as const) checkReference(context.get('context', section), section);
    }
    checkReference(root.get('current-context'), 'context');
  };
}

/** The fields of a kubeconfig that name files. A relative name is relative to the kubeconfig that holds it. */
import { dirname, resolve } from 'node:path';
import type { Section } from './load.js';

export interface FileReference {
  keys: string[];
  /** The field that can hold the file's content instead. */
  dataKey?: string;
}

const embeddable = (key: string): FileReference => ({ keys: [key], dataKey: `${key}-data` });

export const FILE_REFERENCES: Record<Section, FileReference[]> = {
  cluster: [embeddable('certificate-authority')],
  user: [
    embeddable('client-certificate'),
    embeddable('client-key'),
    { keys: ['tokenFile'] },
    { keys: ['exec', 'command'] },
  ],
  context: [],
};

/** Undefined if the text names no file: a command with no slash is looked for on `PATH`. */
export function referencedFile(
  configName: string,
  { keys }: FileReference,
  text: string | undefined,
): string | undefined {
  if (!text || (keys[0] === 'exec' && !/[\\/]/.test(text))) return undefined;
  return resolve(dirname(configName), text);
}

/** The files that kustomize reads as manifests although their names do not end as YAML's do. */
import { basename, join } from 'node:path';
import { textIfAny } from '../files/git/work-tree.js';
import { foldersUpFrom, gitRootOf, isWithin } from '../files/search.js';
import { writtenInputsOf } from '../kustomize/settings/inputs.js';
import { isNamedAsKustomization, KUSTOMIZATION_NAMES } from '../kustomize/settings/kustomization.js';
import { treeOfNode, writtenKustomization } from '../kustomize/written.js';
import { documentsIn } from './documents.js';

const wordsOf = (text: string): string[] => text.match(/[\w.-]+/g) ?? [];

function kustomizationsAbove(folder: string): string[] {
  const top = gitRootOf(folder) ?? process.cwd();
  return foldersUpFrom(folder)
    .filter((above) => above === folder || isWithin(top, above))
    .flatMap((above) => KUSTOMIZATION_NAMES.map((name) => join(above, name)));
}

/**
 * Which of the `candidates` a kustomization lists as a resource, patch or plugin. The kustomizations are looked for
 * among `found`, and in and above `folder`. All paths are absolute.
 */
export function listedAmong(candidates: readonly string[], found: readonly string[], folder: string): Set<string> {
  const lastWords = new Set(candidates.map((path) => wordsOf(basename(path)).at(-1)));
  const listed = new Set<string>();
  for (const file of new Set([...found.filter(isNamedAsKustomization), ...kustomizationsAbove(folder)])) {
    const text = textIfAny(file) ?? '';
    // Nearly all kustomizations mention no candidate, and need not be parsed.
    if (!lastWords.has(undefined) && !wordsOf(text).some((word) => lastWords.has(word))) continue;
    const [document] = documentsIn(text, file);
    const inputs = document ? writtenInputsOf(writtenKustomization(treeOfNode(document.root, document, file))) : [];
    for (const { role, path } of inputs) if (role !== 'data') listed.add(path);
  }
  return listed;
}

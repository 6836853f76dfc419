/** The faults in a kustomization's lists of files. They hold whether or not a build includes the kustomization. */
import type { Loader } from '../../kustomize/loader.js';
import { writtenInputsOf, type Input } from '../../kustomize/settings/inputs.js';
import { readKustomization } from '../../kustomize/settings/read.js';
import { readNode } from '../../kustomize/tree/read.js';
import type { Document } from '../../yaml/source.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { keyText } from '../../yaml/lookup.js';
import { findingAt, type BuildFinding } from './build-finding.js';

/** `resources names a.yaml`. */
function describeInput({ entry }: Input): string {
  let holder = entry.origin.node?.owner;
  while (holder?.parent?.owner?.parent) holder = holder.parent.owner;
  return `${(holder && keyText(holder)) ?? 'this'} names ${entry.text}`;
}

export function missingInputs(inputs: readonly Input[], loader: Loader): BuildFinding[] {
  return inputs
    .filter(({ path }) => !loader.typeOf(path))
    .map((input) => ({
      ...findingAt(input.entry.origin, 'error', 'missing-file', `${describeInput(input)}, which does not exist`),
      missingPath: input.path,
    }));
}

/** A patch may serve several targets, and a generator's file several keys, but a resource can be built only once. */
export function repeatedInputs(inputs: readonly Input[]): BuildFinding[] {
  const firsts = new Map<string, Input>();
  return inputs
    .filter(({ role }) => role === 'resource' || role === 'component')
    .flatMap((input) => {
      const first = firsts.get(input.path) ?? input;
      firsts.set(input.path, first);
      if (first === input) return [];
      const message = `${describeInput(input)}, which is also on line ${locationOfOrigin(first.entry.origin).line}`;
      return findingAt(input.entry.origin, 'error', 'duplicate-file', message);
    });
}

/** For a kustomization that need not be on disk. `file` is absolute. */
export function repeatedInputsIn(document: Document, file: string): BuildFinding[] {
  const root = readNode({ file, source: document.source }, document, document.root, 'setting', 'kubernetes');
  return repeatedInputs(writtenInputsOf(readKustomization(root)));
}

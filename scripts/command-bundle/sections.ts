/** Groups chunks into the sections of the bundle. A section is read and compiled whole, and has its own code cache. */
import { importsOf } from './chunks.js';

/**
 * Each section has a cost of its own. So all that a row's entries import, and no earlier row's do, is a single section.
 * Every other chunk is a section by itself.
 */
const SECTION_ENTRIES = [
  ['cli/main', 'cli/commands/get'],
  [
    'edit/operations/prepare',
    'cli/commands/set',
    'edit/operations/index',
    'cursor/change',
    'yaml/splice/write-checked',
    'yaml/splice/revise-scalar',
    'yaml/splice/stages',
  ],
  ['repository/layer', 'kustomize/written', 'kustomize/settings/inputs', 'kustomize/gitops/declaration'],
  ['kustomize/builder', 'kustomize/disk-loader', 'repository/build-index/build-index'],
  ['run/build-check/check'],
];

/** `codes` are by specifier, and so is the result. The first chunk is the main chunk. */
export function sectionsOf(codes: ReadonlyMap<string, string>, chunkOf: (entry: string) => string): string[][] {
  const left = new Set(codes.keys());
  const take = (chunk: string): string[] =>
    left.delete(chunk) ? [chunk, ...importsOf(codes.get(chunk)!).flatMap(take)] : [];
  const named = SECTION_ENTRIES.map((names) => names.flatMap((name) => take(chunkOf(`src/${name}.ts`))));
  return [...named, ...[...left].map((chunk) => [chunk])];
}

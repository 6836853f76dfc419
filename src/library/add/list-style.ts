/** How a kustomization spells and orders its paths. */
import { relative, sep } from 'node:path';
import { isSorted, sortedIndex } from '../../cursor/sorted-index.js';
import type { Loader } from '../../kustomize/loader.js';
import { writtenInputsOf, type FileRole, type Input } from '../../kustomize/settings/inputs.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';

/** The entry for `path`, with `./` before it and `/` after a folder if most entries like it have those. */
export function spellEntry(path: string, role: FileRole, kustomization: Kustomization, loader: Loader): string {
  const inputs = writtenInputsOf(kustomization).filter((input) => input.role !== 'data');
  const isUsual = (habit: RegExp, ...likenesses: ((input: Input) => boolean)[]): boolean => {
    const groups = likenesses.flatMap((isLike) => {
      const like = inputs.filter(isLike);
      return [like.filter((input) => input.role === role), like];
    });
    const examples = groups.find((group) => group.length > 0) ?? [];
    return 2 * examples.filter(({ entry }) => habit.test(entry.text)).length > examples.length;
  };
  const isFolder = loader.typeOf(path) === 'folder';
  const isInside = ({ entry }: Input): boolean => !entry.text.startsWith('..');
  const isSameType = (input: Input): boolean => loader.typeOf(input.path) === loader.typeOf(path);
  const text = relative(kustomization.folder, path).replaceAll(sep, '/');
  const hasDot = !text.startsWith('..') && isUsual(/^\.\//, (input) => isInside(input) && isSameType(input), isInside);
  return (hasDot ? './' : '') + text + (isFolder && isUsual(/\/$/, isSameType) ? '/' : '');
}

/**
 * The entry that `text` goes before, if the list is sorted. A few entries may stand ahead of the sorted part, as a
 * namespace or a base often does.
 */
export function nextInOrder(entries: readonly string[], text: string): string | undefined {
  for (let start = 0; start === 0 || entries.length - start >= Math.max(3, 2 * start); start++) {
    const tail = entries.slice(start);
    if (tail.length > 1 && isSorted(tail)) return tail[sortedIndex(tail, text)];
  }
  return undefined;
}

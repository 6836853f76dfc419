/** Each fast path can be turned off, so that tests can show that results, errors and locations are the same without it. */
export interface FastPaths {
  /** Common YAML is read by `read/quick-reader.ts`, not by the `yaml` package. */
  readonly quickReader: boolean;
  /** The values of top-level keys are only checked, by `read/skim.ts`, and get their nodes when they are needed. */
  readonly skim: boolean;
  /** In a document of this many characters or more, the items of a top-level list stay text until they are needed. */
  readonly lazyItemsFrom: number;
  /** Such a List, or one under many operations, is edited item by item, through `list-windows.ts`. */
  readonly itemByItem: boolean;
  /** A document or item whose text rules out the selection is not read. */
  readonly passOver: boolean;
}

export const DEFAULT_FAST_PATHS: FastPaths = Object.freeze({
  quickReader: true,
  skim: true,
  lazyItemsFrom: 2 ** 19,
  itemByItem: true,
  passOver: true,
});

const MAY_BE_LIST = /\bkind["']?\s*:\s*["']?\w*List\b/;
const WITHOUT_SKIMMING: FastPaths = Object.freeze({ ...DEFAULT_FAST_PATHS, skim: false });

/** Where every node is looked at, skimming would read it twice. Only a large List gains, as its items stay text. */
export function fastPathsToReadAll(text: string): FastPaths {
  return text.length >= DEFAULT_FAST_PATHS.lazyItemsFrom && MAY_BE_LIST.test(text)
    ? DEFAULT_FAST_PATHS
    : WITHOUT_SKIMMING;
}

/** Each short cut has a switch, so that tests can show that results, refusals and places are the same without it. */
export const fastPaths = {
  /** Common YAML is read by `yaml/quick-reader.ts`, not by the `yaml` package. */
  quickReader: true,
  /** The quick reader only checks the simple values of top-level keys, with `yaml/skim.ts`, until they are needed. */
  skim: true,
  /** In a document of this many characters or more, the items of a top-level list are kept as text until they are needed. */
  foldFrom: 2 ** 19,
  /** A document or item whose text rules out the selection is not read. */
  passOver: true,
};

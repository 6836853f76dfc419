import type { RuleTable } from './definition.js';

/** A run's options and files. */
export const RUN_RULES = {
  'unused-option': { level: 'warning', summary: 'an option, a variable or an exclusion has no effect' },
  'unknown-option': { level: 'note', summary: 'a library function has no such option' },
  'empty-selection': { level: 'warning', summary: 'a selection matches no document, so nothing was checked' },
  'empty-namespace': { level: 'warning', summary: 'the namespace option is empty, so every namespace is selected' },
  'ambiguous-operand': { level: 'warning', summary: 'an operand is also the name of a folder' },
  'misnamed-settings': {
    level: 'warning',
    summary: 'a file looks like .kyedit.yaml, but has another name and is not read',
  },
  'nested-repository': {
    level: 'warning',
    summary: 'a folder holds a separate git repository, whose files are included',
  },
  'bad-encoding': { level: 'warning', summary: 'a value is not UTF-8, or is binary data' },
  'killed-run': {
    level: 'warning',
    summary: 'a run was killed while it wrote, and a file may hold a part of its edit',
  },
  'run-recovered': { level: 'note', summary: 'the edit of a killed run was finished or undone' },
  'path-left': { level: 'warning', summary: 'text or a link that kyedit does not update names a path that has moved' },
  'pinned-path': { level: 'warning', summary: 'a path has changed, but its source is pinned to another revision' },
  'name-kept': { level: 'warning', summary: 'a line of a copy still holds the name of the original' },
  'unlisted-copy': { level: 'note', summary: 'Flux or Argo CD deploys the original, and nothing deploys the copy' },
  'skipped-file': { level: 'note', summary: 'a file is skipped, as it is unreadable, encrypted or no manifest' },
  'skipped-part': { level: 'note', summary: 'another git worktree, or a document with only comments, is skipped' },
} satisfies RuleTable;

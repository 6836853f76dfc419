/** Files that look like resources, but are a test tool's: partial assertions, and inputs with the tool's expressions. */
import { basename, dirname, join } from 'node:path';
import { foldersUpFrom } from '../files/search.js';
import type { RepositoryFile } from './file.js';

interface TestTool {
  /** The names of the file that describes a test. A file that this one names is the tool's. */
  readonly tests?: readonly string[];
  /** The names that the tool takes by convention. */
  readonly names?: RegExp;
}

const TEST_TOOLS: Record<string, TestTool> = {
  Chainsaw: { tests: ['chainsaw-test.yaml', 'chainsaw-test.yml'] },
  KUTTL: { names: /^\d+-(assert|errors)(-.*)?\.ya?ml$/ },
  Kyverno: { tests: ['kyverno-test.yaml', 'kyverno-test.yml'] },
};

/** A test keeps its files beside it, or in a folder or two below. */
const LEVELS = 3;

export function isTestToolFile({ path, repository }: RepositoryFile): boolean {
  if (path === undefined) return false;
  const name = basename(path);
  const isNamedIn = (test: string): boolean =>
    test !== path &&
    repository
      .textOf(test)
      .split(/[\s"'/,[\]{}]+/)
      .includes(name);
  const folders = foldersUpFrom(dirname(path)).slice(0, LEVELS);
  const isOfTool = ({ tests = [], names }: TestTool): boolean =>
    names?.test(name) === true || tests.some((test) => folders.some((folder) => isNamedIn(join(folder, test))));
  return Object.values(TEST_TOOLS).some(isOfTool) && !repository.usesOf(path).has('resource');
}

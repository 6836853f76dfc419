/** What Flux leaves out of a source's artifact. */
import ignore, { type Ignore } from 'ignore';
import { dirname } from 'node:path';
import { pathBelow, within } from '../../files/paths.js';
import { withSlashes } from '../../files/windows.js';
import type { BuildFiles } from '../files.js';
import type { BuildText } from '../tree/read.js';
import { readIfSound } from './manifests.js';

/** Those of Flux's defaults that can match a folder or a YAML file. */
const DEFAULT_PATTERNS = `.github/ .circleci/ .travis.yml .gitlab-ci.yml appveyor.yml .drone.yml cloudbuild.yaml
  codeship-services.yml codeship-steps.yml .goreleaser.yml .sops.yaml .flux.yaml`.split(/\s+/);

const readLines = ({ source }: BuildText): string[] => source.text.split(/\r?\n/);

/** The pattern of a `.sourceignore` in the folder `prefix`, as it reads from the root. */
function fromRoot(line: string, prefix: string): string {
  const [, negation, pattern = ''] = /^(!?)(.*)$/.exec(line)!;
  const isAnchored = pattern.slice(0, -1).includes('/');
  return `${negation}/${prefix.replace(/[\\*?[]/g, '\\$&')}${isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
}

export class SourceIgnore {
  /** The ignore files that were looked for. */
  readonly paths: string[] = [];
  private readonly patterns = new Map<string, Ignore>();

  constructor(
    private readonly files: BuildFiles,
    private readonly root: string,
  ) {}

  /** `path` is below the root. */
  excludes(path: string, isFolder: boolean): boolean {
    return this.patternsIn(dirname(path)).ignores(this.nameOf(path) + (isFolder ? '/' : ''));
  }

  private nameOf(path: string): string {
    return withSlashes(pathBelow(this.root, path));
  }

  private patternsIn(folder: string): Ignore {
    let patterns = this.patterns.get(folder);
    if (patterns) return patterns;
    const create = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });
    const isRoot = folder.length <= this.root.length;
    patterns = isRoot ? create().add(DEFAULT_PATTERNS) : this.patternsIn(dirname(folder));
    const file = within(folder, '.sourceignore');
    this.paths.push(file);
    if (this.files.loader.typeOf(file) === 'file') {
      const lines = readIfSound(this.files, file, readLines).filter((line) => line.trim() && !line.startsWith('#'));
      const own = lines.map((line) => fromRoot(line, isRoot ? '' : `${this.nameOf(folder)}/`));
      patterns = create().add(patterns).add(own);
    }
    this.patterns.set(folder, patterns);
    return patterns;
  }
}

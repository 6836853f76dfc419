/** The findings of a run, by file and then by position. */
import type { Finding } from '../../diagnostics/finding.js';
import { isIgnoredByGit } from '../../files/ignore-rules.js';
import type { BuildFinding } from '../../repository/build-checks/build-finding.js';
import type { IgnoredRules } from '../../diagnostics/ignored-rules.js';

export const byPosition = (a: Finding, b: Finding): number =>
  (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);

const lineOf = ({ file, line }: Finding): string => `${file}:${line}`;

/** Several fields may be missing from one map, and several files from one line. */
function identityOf(finding: Finding): string {
  const { rule, path = '', column } = finding;
  const part = rule === 'missing-field' ? path.split('.').at(-1) : /-(file|entry|dependency)$/.test(rule) && column;
  return `${lineOf(finding)} ${rule} ${part}`;
}

export class FindingList {
  private readonly byFile = new Map<string | undefined, Finding[]>();
  /** These two have the ignored findings too, so that a build does not bring a fault back under another rule. */
  private readonly known = new Map<string, Finding>();
  private readonly linesWithErrors = new Set<string>();
  /** The path that each `missing-file` finding is about. */
  private readonly missing = new Map<Finding, string>();

  get all(): Finding[] {
    return [...this.byFile.values()].flat();
  }

  /** Gives a file its place in the order. */
  open(file: string | undefined): Finding[] {
    let findings = this.byFile.get(file);
    if (!findings) this.byFile.set(file, (findings = []));
    return findings;
  }

  add(findings: readonly Finding[], ignored: IgnoredRules): void {
    for (const finding of findings) {
      this.remember(finding);
      if (!ignored.covers(finding)) this.open(finding.file).push(finding);
    }
  }

  /** Puts a finding among the others of its file. */
  insert(finding: Finding): void {
    const findings = this.open(finding.file);
    findings.splice(findings.findLastIndex((other) => byPosition(other, finding) <= 0) + 1, 0, finding);
  }

  /** Leaves out a fault that the file's own text, or another build, has shown already. */
  addFromBuild({ finding, missingPath }: BuildFinding, ignored: IgnoredRules): void {
    const duplicate = this.known.get(identityOf(finding));
    // kubectl lets a key pass that is repeated with the same value, but kustomize does not.
    if (duplicate?.rule === 'duplicate-key') duplicate.level = 'error';
    const isFailureOfBuild = finding.path === undefined && finding.level === 'error' && missingPath === undefined;
    if (
      duplicate ||
      (isFailureOfBuild && finding.rule !== 'duplicate-file' && this.linesWithErrors.has(lineOf(finding)))
    )
      return;
    this.remember(finding);
    if (ignored.covers(finding)) return;
    this.insert(finding);
    if (missingPath !== undefined) this.missing.set(finding, missingPath);
  }

  /** What git ignores, such as a secret's env file, is missing from every fresh clone on purpose. */
  excuseIgnoredFiles(): void {
    for (const [finding, path] of this.missing) {
      if (!isIgnoredByGit(path)) continue;
      finding.level = 'warning';
      finding.message += '; git ignores it, so it has to be made before a build';
    }
  }

  private remember(finding: Finding): void {
    this.known.set(identityOf(finding), finding);
    if (finding.level === 'error') this.linesWithErrors.add(lineOf(finding));
  }
}

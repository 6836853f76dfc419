import type { Finding } from '../../diagnostics/finding.js';
import { locationOfOrigin, type Origin } from '../../kustomize/tree/origin.js';

export interface BuildFinding {
  readonly finding: Finding;
  /** The line to blame. */
  readonly origin: Origin;
  /** For `missing-file`: absolute. */
  readonly missingPath?: string;
}

export function findingAt(
  origin: Origin,
  level: Finding['level'],
  rule: Finding['rule'],
  message: string,
): BuildFinding {
  const { file, line = 1, column = 1 } = locationOfOrigin(origin);
  return { origin, finding: { file, line, column, level, rule, message } };
}

/** The same for two readings of one place, such as the copies of a patch that a parent gives to its children. */
export function positionOfOrigin(origin: Origin): string {
  const { line, column } = locationOfOrigin(origin);
  return `${origin.file}:${line}:${column}`;
}

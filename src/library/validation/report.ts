import type { Finding } from '../../diagnostics/finding.js';
import type { Unknown } from '../../kustomize/trace.js';

export interface ValidationCounts {
  documents: number;
  withoutSchema: number;
  /** Helm templates, which are not YAML until they are rendered. */
  templates: number;
  /** Rules of a CRD that could not be run. */
  unchecked: number;
}

export interface ValidationReport extends ValidationCounts {
  findings: Finding[];
  errors: number;
  warnings: number;
  /** The remote bases, charts and plugins in the builds, whose resources were not checked. Absent if there are none. */
  unknownParts?: string[];
}

export function reportOf(
  findings: Finding[],
  counts: ValidationCounts,
  unknowns: readonly Unknown[],
): ValidationReport {
  const errors = findings.filter(({ level }) => level === 'error').length;
  const unknownParts = [...new Set(unknowns.map(({ description }) => description))];
  return { findings, ...counts, errors, warnings: findings.length - errors, ...(unknownParts[0] && { unknownParts }) };
}

/** Go's regular expressions, which match in linear time. */
import type * as Re2 from '@bufbuild/re2';
import { requireOnDemand } from '../../support/on-demand.js';

const compiled = new Map<string, Re2.RE2JS>();

/** Throws for a pattern that is not RE2. */
export function compilePattern(pattern: string): Re2.RE2JS {
  let matcher = compiled.get(pattern);
  if (!matcher) {
    // The bundler would follow an import, and every command would then parse the package at start-up.
    const { RE2JS } = requireOnDemand<typeof Re2>('@bufbuild/re2');
    matcher = RE2JS.compile(pattern);
    compiled.set(pattern, matcher);
  }
  return matcher;
}

/** Undefined if the pattern cannot be run. */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  try {
    return compilePattern(pattern).test(text);
  } catch {
    return undefined;
  }
}

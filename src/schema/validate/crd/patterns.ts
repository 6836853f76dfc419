/** Go's regular expressions, which match in linear time. */
import { createRequire } from 'node:module';
import type * as Re2 from '@bufbuild/re2';

const compiled = new Map<string, Re2.RE2JS>();

/** Throws for a pattern that is not RE2. */
export function compilePattern(pattern: string): Re2.RE2JS {
  let matcher = compiled.get(pattern);
  if (!matcher) {
    // The bundler would follow an import, and every command would then parse the package at start-up.
    const { RE2JS } = createRequire(import.meta.url)('@bufbuild/re2') as typeof Re2;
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

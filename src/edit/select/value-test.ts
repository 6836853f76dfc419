/** Whether a value passes the right side of a condition. A `!=` is for the caller to apply. */
import { matchesWildcard } from '../../path/wildcard.js';
import { parseQuantity } from '../../schema/quantity.js';
import type { Value } from '../../yaml/nodes.js';
import { equalTo } from '../expected-value.js';
import type { Comparison, ConditionParts } from './parse-condition.js';

export type ValueTest = (value: Value) => boolean;

const COMPARISONS: Record<Comparison, (actual: number, limit: number) => boolean> = {
  '<': (actual, limit) => actual < limit,
  '<=': (actual, limit) => actual <= limit,
  '>': (actual, limit) => actual > limit,
  '>=': (actual, limit) => actual >= limit,
};

/** `*` is a wildcard and `\*` a star. */
function wildcardTest(pathText: string, text: string): ValueTest {
  const literal = text.replaceAll('\\*', '*');
  if (literal !== text || !text.includes('*')) return equalTo(pathText, literal, false);
  return (value) => value.kind === 'scalar' && matchesWildcard(text, value.text);
}

export function valueTest(parts: ConditionParts, hasWildcards: boolean): ValueTest {
  const { pathText, value: text, rawValue, isYaml, comparison } = parts;
  if (text === undefined) return () => true;
  if (isYaml) return equalTo(pathText, text, true);
  if (comparison) {
    const limit = parseQuantity(text) ?? NaN;
    return (value) => value.kind === 'scalar' && COMPARISONS[comparison](parseQuantity(value.text) ?? NaN, limit);
  }
  const tests = [...new Set([text, rawValue ?? text])].map((spelling) =>
    hasWildcards ? wildcardTest(pathText, spelling) : equalTo(pathText, spelling, false),
  );
  return (value) => tests.some((test) => test(value));
}

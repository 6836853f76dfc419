import { KyeditError } from '../support/errors.js';
import { entriesAt, itemsAt, keyText, textAt, valueAt } from '../yaml/lookup.js';
import type { Node } from '../yaml/nodes.js';

export type Labels = (key: string) => string | undefined;

const KEY = '[A-Za-z0-9][-\\w./]*';
const ABSENT = new RegExp(`^!\\s*(${KEY})$`);
const PRESENT = new RegExp(`^(${KEY})$`);
const COMPARED = new RegExp(`^(${KEY})\\s*(==?|!=|<|>)\\s*([-\\w.]*)$`);
const IN_SET = new RegExp(`^(${KEY})\\s+(in|notin)\\s*\\(([-\\w.,\\s]*)\\)$`);

function parseRequirement(text: string): (labels: Labels) => boolean {
  const match = ABSENT.exec(text) ?? PRESENT.exec(text) ?? COMPARED.exec(text) ?? IN_SET.exec(text);
  if (!match) {
    const forms = 'key=value, key!=value, key in (a,b), key notin (a,b), key or !key';
    throw new KyeditError('USAGE', `bad label selector ${JSON.stringify(text)}; write ${forms}`);
  }
  const [, key = '', operator, operand = ''] = match;
  if (operator === undefined) return (labels) => (labels(key) === undefined) === text.startsWith('!');
  if (operator === '<') return (labels) => Number(labels(key) || NaN) < Number(operand);
  if (operator === '>') return (labels) => Number(labels(key) || NaN) > Number(operand);
  const values = new Set<string | undefined>(operand.split(',').map((value) => value.trim()));
  return (labels) => values.has(labels(key)) !== (operator === '!=' || operator === 'notin');
}

export interface LabelSelector {
  matches(labels: Labels): boolean;
  /** The label keys that a resource must have to match. */
  requiredKeys: string[];
  /** The keys that must have one of a few values. */
  requiredValues: { key: string; values: string[] }[];
}

/** kubectl's `-l`: all of the comma-separated requirements have to hold. */
export function parseLabelSelector(text: string): LabelSelector {
  const parts = text.split(/,(?![^(]*\))/).map((part) => part.trim());
  const requirements = parts.map(parseRequirement);
  return {
    matches: (labels) => requirements.every((holds) => holds(labels)),
    requiredKeys: parts.flatMap((part, at) =>
      requirements[at]!(() => undefined) ? [] : (new RegExp(KEY).exec(part)?.[0] ?? []),
    ),
    requiredValues: parts.flatMap((part) => {
      const [, key = '', operator = '', operand = ''] = COMPARED.exec(part) ?? IN_SET.exec(part) ?? [];
      return ['=', '==', 'in'].includes(operator) ? { key, values: operand.split(',').map((it) => it.trim()) } : [];
    }),
  };
}

export function labelsIn(map: Node | undefined): Labels {
  return (key) => textAt(map, key);
}

/**
 * Whether a selector in a manifest matches these labels. The selector is a LabelSelector or, as in a Service, a plain
 * map.
 */
export function selects(selector: Node | undefined, labels: Labels): boolean {
  const expressions = valueAt(selector, 'matchExpressions');
  const pairs = entriesAt(valueAt(selector, 'matchLabels') ?? (expressions ? undefined : selector));
  const holds = (expression: Node): boolean => {
    const value = labels(textAt(expression, 'key') ?? '');
    const isListed = value !== undefined && itemsAt(expression, 'values').some((item) => textAt(item) === value);
    const outcomes = { In: isListed, NotIn: !isListed, Exists: value !== undefined, DoesNotExist: value === undefined };
    return outcomes[textAt(expression, 'operator') as keyof typeof outcomes] ?? true;
  };
  return pairs.every((pair) => labels(keyText(pair) ?? '') === textAt(pair.value)) && itemsAt(expressions).every(holds);
}

/** Which values are credentials: a Secret's data, and what a kubeconfig logs in with. */
import { isKubeconfig, LAST_APPLIED, listItems, resourceAt, resourcesOf, type Resource } from './resource.js';
import { copyOf, listNode, mapNode, stringNode } from '../yaml/data.js';
import { effectiveEntries, isAbsent, isMerge, keyText, mergedMaps, textAt } from '../yaml/lookup.js';
import { deref, type Node, type Scalar, type Span, type Value } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';

export const HIDDEN = '(hidden)';

/** `keys` lead from the resource to the scalar, without list indexes. */
type Rule = (keys: readonly string[], scalar: Scalar) => boolean;

/** Everything else is hidden, so that `stringData` still is when it is misspelt or renamed. */
const HARMLESS_IN_SECRET = new Set<string | undefined>(['apiVersion', 'kind', 'metadata', 'type', 'immutable', 'sops']);

const ofSecret: Rule = ([first, , third]) => !HARMLESS_IN_SECRET.has(first) || third === LAST_APPLIED;

/** Under `users` everything else is hidden, so that a misspelt or misplaced token is too. */
const HARMLESS_IN_USERS = new Set(
  ['name'].concat(
    [
      ...[
        'username',
        'client-certificate',
        'client-key',
        'tokenFile',
        'as',
        'as-uid',
        'as-groups',
        'auth-provider.name',
      ],
      ...['apiVersion', 'command', 'installHint', 'interactiveMode', 'provideClusterInfo', 'env.name'].map(
        (key) => `exec.${key}`,
      ),
    ].map((key) => `user.${key}`),
  ),
);

const ofKubeconfig: Rule = ([first, ...rest], { text }) =>
  first === 'users' ? !HARMLESS_IN_USERS.has(rest.join('.')) : first === 'clusters' && /:[^/]*@|\/\/.*:.*@/.test(text);

function ruleFor({ kind, entry }: Resource): Rule | undefined {
  if (kind === 'Secret') return ofSecret;
  return isKubeconfig(entry.value) ? ofKubeconfig : undefined;
}

/** Whether a text could hold credentials at all; a cheap test before reading it. */
export function mayHoldSecrets(text: string): boolean {
  return /\b(?:Secret(?:List)?|users|clusters)\b|\\[xuU]/.test(text);
}

const NO_PARTS: Span[] = [];

/** The parts of a document that may hold credentials, each of which can be read alone. */
export function sensitiveParts(document: Document): Span[] {
  const kind = textAt(document.root, 'kind');
  if (kind !== undefined && !/^(Secret|Config)$|List$/.test(kind)) return NO_PARTS;
  const whole = resourceAt(document, document.holder);
  const items = listItems(whole);
  if (!items && !ruleFor(whole)) return [];
  const standAlone = whole.kind === 'List' && document.anchors.length === 0 && !document.template;
  return items && standAlone
    ? items.map(({ value: { start, end } }) => ({ start, end }))
    : [{ start: 0, end: document.text.length - document.padding.length }];
}

/** Every credential that is written in a document, overridden and duplicate ones too. */
export function secretScalars(document: Document): Scalar[] {
  const found = new Set<Scalar>();
  const walk = (node: Node, keys: string[], rule: Rule): void => {
    const value = deref(node);
    if (value.kind === 'scalar') return void (rule(keys, value) && !isAbsent(value) && found.add(value));
    for (const entry of value.entries) {
      if (isMerge(entry)) for (const map of mergedMaps(entry)) walk(map, keys, rule);
      else walk(entry.value, entry.key ? [...keys, keyText(entry) ?? ''] : keys, rule);
    }
  };
  for (const resource of resourcesOf(document)) {
    const rule = ruleFor(resource);
    if (rule) walk(resource.entry.value, [], rule);
    if (resource.entry.value.kind === 'map') resource.entry.value.release?.();
  }
  return [...found].sort((a, b) => a.start - b.start);
}

/** A copy of the value at `keys` in a resource, with each credential replaced by what `mask` gives. */
export function redacted(
  resource: Resource,
  keys: readonly string[],
  node: Node,
  mask: (scalar: Scalar, keys: readonly string[]) => string = () => HIDDEN,
): Value {
  const rule = ruleFor(resource);
  const copy = (inner: Node, path: readonly string[]): Value => {
    const value = deref(inner);
    if (value.kind === 'scalar') {
      return rule!(path, value) && !isAbsent(value) ? stringNode(mask(value, path)) : copyOf(value);
    }
    if (value.kind === 'seq') return listNode(value.entries.map((entry) => copy(entry.value, path)));
    return mapNode(
      effectiveEntries(value).map((entry) => [copyOf(entry.key!), copy(entry.value, [...path, keyText(entry) ?? ''])]),
    );
  };
  return rule ? copy(node, keys) : copyOf(node);
}

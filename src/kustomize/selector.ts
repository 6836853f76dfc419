/** Which resources a `target` or a `select` matches. */
import { compilePattern } from '../schema/json-schema/patterns.js';
import { parseLabelSelector } from '../schema/label-selector.js';
import { KyeditError } from '../support/errors.js';
import { BuildFailure } from './failure.js';
import { isIndexable } from './name-index.js';
import type { ResourceSet, Slot } from './resource-set.js';
import { firstIdentityOf, identitiesOf, type BuiltResource } from './resource.js';
import type { Origin } from './tree/origin.js';
import { builtAt } from './tree/tree.js';

/** An empty field matches anything. */
export interface Selector {
  readonly origin: Origin;
  readonly group: string;
  readonly version: string;
  readonly kind: string;
  readonly name: string;
  readonly namespace: string;
  readonly labelSelector: string;
  readonly annotationSelector: string;
}

type Test<T> = (subject: T) => boolean;

const LITERAL = /^[\w:/@ -]*$/;
/** Names or alternatives of them, with one `.*` at most. */
const SIMPLE_PATTERN = /^[\w.:/|-]*(\.\*)?[\w.:/|-]*$/;

/** Runs `before + pattern + after` as Go would. Only `pattern` is the user's. */
export function patternTest(pattern: string, origin: Origin, before: string = '', after: string = ''): Test<string> {
  try {
    // Go's engine is slow to load, but cannot run without end. Most patterns are too simple to need it.
    const whole = before + pattern + after;
    const expression = SIMPLE_PATTERN.test(pattern) ? new RegExp(whole) : compilePattern(whole);
    return (text) => expression.test(text);
  } catch {
    const hint = pattern.includes('*') ? '; write .* for any text' : '';
    throw new BuildFailure(`${pattern} is no regular expression, and kustomize reads it as one${hint}`, origin);
  }
}

function wholeMatch(pattern: string, origin: Origin): Test<string> {
  if (pattern === '') return () => true;
  return LITERAL.test(pattern) ? (text) => text === pattern : patternTest(pattern, origin, '^(?:', ')$');
}

function metadataTest(selector: string, key: string, origin: Origin): Test<BuiltResource> {
  if (selector.trim() === '') return () => true;
  try {
    const { matches } = parseLabelSelector(selector);
    return ({ root }) =>
      matches((name) => {
        const value = builtAt(root, 'metadata', key, name);
        return value && (value.kind === 'scalar' ? value.text : '');
      });
  } catch (error) {
    throw error instanceof KyeditError ? new BuildFailure(error.reason, origin) : error;
  }
}

interface SelectorTests {
  type: Test<{ group: string; version: string; kind: string }>;
  name: Test<string>;
  namespace: Test<string>;
  metadata: Test<BuiltResource>;
}

const compiled = new WeakMap<Selector, SelectorTests>();

function testsOf(selector: Selector): SelectorTests {
  let tests = compiled.get(selector);
  if (tests) return tests;
  const { origin } = selector;
  const group = wholeMatch(selector.group, origin);
  const version = wholeMatch(selector.version, origin);
  const kind = wholeMatch(selector.kind, origin);
  const labels = metadataTest(selector.labelSelector, 'labels', origin);
  const annotations = metadataTest(selector.annotationSelector, 'annotations', origin);
  tests = {
    type: (type) => kind(type.kind) && group(type.group) && version(type.version),
    name: wholeMatch(selector.name, origin),
    namespace: wholeMatch(selector.namespace, origin),
    metadata: (resource) => labels(resource) && annotations(resource),
  };
  compiled.set(selector, tests);
  return tests;
}

/** A patch's target sees a resource's first and present names, and none in between. */
export function isPatchTarget(target: Selector, resource: BuiltResource): boolean {
  const { type, name, namespace, metadata } = testsOf(target);
  const first = firstIdentityOf(resource);
  return (
    type(resource) &&
    (name(resource.name) || name(first.name)) &&
    (namespace(resource.scope) || namespace(first.scope)) &&
    metadata(resource)
  );
}

/** A patch with no target is for the resource that has, or ever had, the patch's own identity. */
export function matchesPatchIdentity(patch: BuiltResource, resource: BuiltResource): boolean {
  if (patch.apiVersion !== resource.apiVersion) return false;
  return identitiesOf(resource).some(
    ({ kind, name, scope }) => kind === patch.kind && name === patch.name && scope === patch.scope,
  );
}

function matchesAnyIdentity(selector: Selector, resource: BuiltResource): boolean {
  const { type, name, namespace } = testsOf(selector);
  return identitiesOf(resource).some(
    (identity) =>
      name(identity.name) &&
      namespace(identity === resource ? resource.namespace : identity.scope) &&
      type({ group: resource.group, version: resource.version, kind: identity.kind }),
  );
}

/** A replacement sees the whole history. A `reject` excludes by its identity and by its selectors, each alone. */
export function isReplacementTarget(select: Selector, reject: readonly Selector[], resource: BuiltResource): boolean {
  const rejects = (selector: Selector): boolean => {
    const { group, version, kind, name, namespace, labelSelector, annotationSelector } = selector;
    if ((labelSelector || annotationSelector) && testsOf(selector).metadata(resource)) return true;
    return Boolean(group || version || kind || name || namespace) && matchesAnyIdentity(selector, resource);
  };
  return matchesAnyIdentity(select, resource) && testsOf(select).metadata(resource) && !reject.some(rejects);
}

/** A replacement's source is compared literally. */
export function isReplacementSource(source: Selector, resource: BuiltResource): boolean {
  const isOpenOr = (wanted: string, found: string): boolean => wanted === '' || wanted === found;
  if (!isOpenOr(source.group, resource.group) || !isOpenOr(source.version, resource.version)) return false;
  return identitiesOf(resource).some(
    ({ kind, name, scope }) =>
      isOpenOr(source.kind, kind) && isOpenOr(source.name, name) && isOpenOr(source.namespace, scope),
  );
}

/** The resources that a selector may match, from an index if it spells out a name or a label. Fails on a bad pattern. */
export function candidatesFor(selector: Selector, resources: ResourceSet): Slot[] {
  testsOf(selector);
  const { name, labelSelector, annotationSelector } = selector;
  if (isIndexable(name)) return resources.matching(name);
  for (const [field, text] of [
    ['labels', labelSelector],
    ['annotations', annotationSelector],
  ] as const) {
    const required = text.trim() === '' ? [] : parseLabelSelector(text).requiredValues;
    if (required.length > 0) return resources.withPairs(field, required);
  }
  const names = name.split('|');
  if (!names.every(isIndexable)) return resources.all();
  const slots = new Set(names.flatMap((alternative) => resources.matching(alternative)));
  return [...slots].sort((first, second) => first.position - second.position);
}

/** `kind Deployment, name web`. */
export function describeSelector(selector: Selector): string {
  const keys = ['group', 'version', 'kind', 'name', 'namespace', 'labelSelector', 'annotationSelector'] as const;
  return keys.flatMap((key) => (selector[key] ? `${key} ${selector[key]}` : [])).join(', ') || 'any resource';
}

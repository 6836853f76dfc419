/** Which resources a patch, a replacement or a field spec is for. */
import { matchesPattern } from '../schema/json-schema/patterns.js';
import { labelsIn, parseLabelSelector } from '../schema/label-selector.js';
import { groupOf, type Resource } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';

/** A resource on its way through a build. kustomize knows it by every name and namespace that it has had. */
export interface Subject {
  resource: Resource;
  names: string[];
  namespaces: string[];
}

export function subjectOf(resource: Resource, earlier?: Subject): Subject {
  return {
    resource,
    names: [...new Set([...(earlier?.names ?? []), resource.name ?? ''])],
    namespaces: [...new Set([...(earlier?.namespaces ?? []), resource.namespace ?? 'default'])],
  };
}

/** Names or alternatives of them, with one `.*` at most. */
const SIMPLE_PATTERN = /^[\w.:/|-]*(\.\*)?[\w.:/|-]*$/;

export function fits(pattern: string | undefined, texts: string[]): boolean {
  if (!pattern || texts.includes(pattern)) return true;
  const whole = `^(?:${pattern})$`;
  // Go's engine is slow to load, but cannot run without end. Most patterns are too simple to need it.
  if (!SIMPLE_PATTERN.test(pattern)) return texts.some((text) => matchesPattern(text, whole));
  const simple = new RegExp(whole);
  return texts.some((text) => simple.test(text));
}

function picks(selector: string | undefined, map: Value | undefined): boolean {
  try {
    return !selector || parseLabelSelector(selector).matches(labelsIn(map));
  } catch (error) {
    if (error instanceof KyeditError) return false;
    throw error;
  }
}

export function isTarget(target: Value | undefined, { resource, names, namespaces }: Subject): boolean {
  const { apiVersion = '', kind = '', entry } = resource;
  return (
    fits(textAt(target, 'kind'), [kind]) &&
    fits(textAt(target, 'group'), [groupOf(apiVersion)]) &&
    fits(textAt(target, 'version'), [apiVersion.slice(apiVersion.indexOf('/') + 1)]) &&
    fits(textAt(target, 'name'), names) &&
    fits(textAt(target, 'namespace'), namespaces) &&
    picks(textAt(target, 'labelSelector'), valueAt(entry.value, 'metadata', 'labels')) &&
    picks(textAt(target, 'annotationSelector'), valueAt(entry.value, 'metadata', 'annotations'))
  );
}

/** A patch with no target is for the resource whose kind and name it has. */
export function isAddressee(patch: Value, { resource, names, namespaces }: Subject): boolean {
  const namespace = textAt(patch, 'metadata', 'namespace');
  return (
    textAt(patch, 'kind') === resource.kind &&
    groupOf(textAt(patch, 'apiVersion')) === groupOf(resource.apiVersion) &&
    names.includes(textAt(patch, 'metadata', 'name') ?? '') &&
    (namespace === undefined || resource.namespace === undefined || namespaces.includes(namespace))
  );
}

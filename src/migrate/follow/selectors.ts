/** kustomize's ways to pick resources: a patch's `target`, a replacement's `select`, a var's `objref`. */
import type { Build, BuiltResource } from '../../schema/build.js';
import { matchesPattern } from '../../schema/json-schema/patterns.js';
import { groupOf } from '../../schema/resource.js';
import { copyOf, mapNode } from '../../yaml/data.js';
import { entriesAt, keyText, textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';

/** What a selector says of the `apiVersion`. Each is a pattern, and undefined fits all. */
export interface VersionTest {
  group: string | undefined;
  version: string | undefined;
}

export function fits(pattern: string | undefined, text: string): boolean {
  if (!pattern || pattern === text) return true;
  // Go's engine is slow to load, but cannot run without end.
  return !/^[\w:/-]*$/.test(pattern) && matchesPattern(text, `^(?:${pattern})$`) === true;
}

export function without(selector: Value | undefined, ...keys: string[]): Value {
  const kept = entriesAt(selector).filter((entry) => !keys.includes(keyText(entry) ?? ''));
  return mapNode(kept.map((entry) => [keyText(entry) ?? '', copyOf(entry.value)]));
}

export function partsOf(apiVersion: string): { group: string; version: string } {
  return { group: groupOf(apiVersion), version: apiVersion.slice(apiVersion.indexOf('/') + 1) };
}

export function versionTestOf(selector: Value | undefined): VersionTest {
  const apiVersion = textAt(selector, 'apiVersion');
  return apiVersion ? partsOf(apiVersion) : { group: textAt(selector, 'group'), version: textAt(selector, 'version') };
}

export function passes(test: VersionTest, apiVersion: string = ''): boolean {
  const { group, version } = partsOf(apiVersion);
  return fits(test.group, group) && fits(test.version, version);
}

/** The resources that it would pick if it said nothing of their version. */
export function pickedInAnyVersion(selector: Value | undefined, build: Build | undefined): BuiltResource[] {
  const rest = without(selector, 'apiVersion', 'group', 'version');
  const hasType = (built: BuiltResource): boolean => built.resource.apiVersion !== undefined;
  // A base may have given the labels that a selector tests, so those count only if they pick something as written.
  const picked = (test: Value): BuiltResource[] =>
    build?.resources.filter((built) => hasType(built) && build.isTarget(test, built)) ?? [];
  const exact = picked(rest);
  return exact.length > 0 ? exact : picked(without(rest, 'labelSelector', 'annotationSelector'));
}

export function pickedAsWritten(selector: Value | undefined, build: Build | undefined): BuiltResource[] {
  const test = versionTestOf(selector);
  return pickedInAnyVersion(selector, build).filter(({ resource }) => passes(test, resource.apiVersion));
}

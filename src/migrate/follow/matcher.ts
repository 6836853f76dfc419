/** The resources that a patch's `target`, a replacement's `select` or a var's `objref` matches, by version. */
import type { Scope } from '../../cursor/scope.js';
import type { Selector } from '../../kustomize/selector.js';
import { versionOf } from '../../kustomize/resource.js';
import type { EntryContext, EntryField } from '../../repository/entry-context.js';
import { matchesField, selectorIn } from '../../repository/patch-files.js';
import { groupOf } from '../../schema/resource.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { fileOf } from '../builds/lookup.js';
import { asWritten, type WrittenResource } from '../builds/written-resource.js';

/** The resources that the entries of one field can match. */
export interface Matcher {
  readonly scope: Scope;
  readonly context: EntryContext;
  readonly field: EntryField;
}

/** A selector in a build. The matcher is undefined if the build is not here. */
export interface SelectorUse {
  readonly matcher: Matcher | undefined;
  readonly selector: Value | undefined;
}

/** What a selector says of the `apiVersion`. Each part is a pattern, and undefined matches all. */
export interface VersionTest {
  group: string | undefined;
  version: string | undefined;
}

export function matcherOf(scope: Scope, context: EntryContext | undefined, field: EntryField): Matcher | undefined {
  return context && { scope, context, field };
}

export const unknownSourcesOf = (matcher: Matcher | undefined): string[] => matcher?.context.unknownSources ?? [];

export function partsOf(apiVersion: string): { group: string; version: string } {
  return { group: groupOf(apiVersion), version: versionOf(apiVersion) };
}

export function versionTestOf(selector: Value | undefined): VersionTest {
  const apiVersion = textAt(selector, 'apiVersion');
  return apiVersion ? partsOf(apiVersion) : { group: textAt(selector, 'group'), version: textAt(selector, 'version') };
}

export function matchesVersion(test: VersionTest, apiVersion: string = ''): boolean {
  const { group, version } = partsOf(apiVersion);
  return matchesField(test.group, group) && matchesField(test.version, version);
}

/** The resources that the selector would match without its group and version. */
export function matchesInAnyVersion(selector: Value | undefined, matcher: Matcher | undefined): WrittenResource[] {
  const file = matcher && fileOf(matcher.scope);
  if (!matcher || !file) return [];
  const matching = (test: Selector): WrittenResource[] =>
    asWritten(matcher.context.matching(matcher.field, test), file.repository);
  const anyVersion = { ...selectorIn(selector), group: '', version: '' };
  const exact = matching(anyVersion);
  // An earlier patch of the same kustomization may add the label that the selector tests.
  return exact.length > 0 ? exact : matching({ ...anyVersion, labelSelector: '', annotationSelector: '' });
}

export function matchesAsWritten(selector: Value | undefined, matcher: Matcher | undefined): WrittenResource[] {
  const test = versionTestOf(selector);
  return matchesInAnyVersion(selector, matcher).filter(({ resource }) => matchesVersion(test, resource.apiVersion));
}

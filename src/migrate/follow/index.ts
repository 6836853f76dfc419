/** Finds what refers to a version in a kustomization, a Flux resource, a JSON patch or a file of replacements. */
import type { Cursor } from '../../cursor/cursor.js';
import { documentsInString } from '../../cursor/embedded.js';
import type { EntryContext } from '../../repository/entry-context.js';
import { groupOf } from '../../schema/resource.js';
import { itemsAt, valueAt } from '../../yaml/lookup.js';
import { contextOf, entriesNaming } from '../builds/lookup.js';
import { isKustomization } from '../kustomize/index.js';
import { attempt } from '../manual-step.js';
import { followFluxReferences } from './flux-references.js';
import { followJsonPatch } from './json-patch.js';
import { matcherOf, type Matcher } from './matcher.js';
import { followReplacement, followVar } from './replacements.js';
import { followSelector } from './targets.js';

const PATCH_LISTS = ['patches', 'patchesJson6902'] as const;

/** An item of a list of patches, or the configuration of a transformer that patches. */
function followPatch(item: Cursor, matcher: Matcher | undefined): void {
  const target = item.key('target');
  if (!target.exists()) return;
  attempt(target, String(target), () => {
    const text = item.key(item.key('jsonOp').exists() ? 'jsonOp' : 'patch');
    for (const patch of text.text === undefined ? [] : documentsInString(text)) {
      if (patch.value.kind === 'seq') followJsonPatch(patch, [{ matcher, selector: target.value }]);
    }
    followSelector(target, matcher);
  });
}

function followSettings(settings: Cursor, findContext: () => EntryContext | undefined): void {
  const itemsOf = (list: string): Cursor[] => settings.key(list).children();
  if ([...PATCH_LISTS, 'replacements', 'vars'].every((list) => itemsOf(list).length === 0)) return;
  const context = findContext();
  for (const list of PATCH_LISTS) {
    for (const item of itemsOf(list)) followPatch(item, matcherOf(settings.scope, context, list));
  }
  const matcher = matcherOf(settings.scope, context, 'replacements');
  for (const item of itemsOf('replacements')) followReplacement(item, matcher);
  for (const item of itemsOf('vars')) followVar(item, matcher);
}

function followFlux(root: Cursor): void {
  const { resource } = root.scope;
  const spec = root.key('spec');
  followFluxReferences(spec);
  if (resource.kind === 'Kustomization') followSettings(spec, () => contextOf(root.scope));
  for (const renderer of spec.key('postRenderers').children())
    followSettings(renderer.key('kustomize'), () => undefined);
}

/** Only the kustomizations that name such a file say which resources the file is for. */
function followNamedFile(root: Cursor): void {
  const { value, scope } = root;
  const [first = value] = itemsAt(value);
  if (scope.holder || !['op', 'targets', 'target', 'replacements'].some((key) => valueAt(first, key))) return;
  const entries = entriesNaming(scope);
  if (valueAt(first, 'op')) {
    const uses = entries.map(({ context, field, target }) => ({
      matcher: matcherOf(scope, context, field),
      selector: target,
    }));
    attempt(root, 'this JSON patch', () => followJsonPatch(root, uses));
    return;
  }
  // The first build decides, as a second build would find the text changed.
  const [entry] = entries;
  if (!entry) return;
  const matcher = matcherOf(scope, entry.context, entry.field);
  if (scope.resource.apiVersion !== 'builtin') {
    for (const item of value?.kind === 'seq' ? root.children() : [root]) followReplacement(item, matcher);
    return;
  }
  followPatch(root, matcher);
  followSettings(root, () => entry.context);
}

export function followInBuilds(root: Cursor): void {
  const { resource } = root.scope;
  if (isKustomization(root.scope)) followSettings(root, () => contextOf(root.scope));
  else if (groupOf(resource.apiVersion).endsWith('.toolkit.fluxcd.io')) followFlux(root);
  else if (resource.kind === undefined || resource.apiVersion === 'builtin') followNamedFile(root);
}

/** Finds what refers to a version in a kustomization, a Flux resource, a JSON patch or a file of replacements. */
import type { Cursor } from '../../cursor/cursor.js';
import { documentsInString } from '../../cursor/embedded.js';
import type { Build } from '../../schema/build.js';
import { groupOf } from '../../schema/resource.js';
import { itemsAt, valueAt } from '../../yaml/lookup.js';
import { isKustomization } from '../kustomize/index.js';
import { attempt } from '../manual-step.js';
import { followFluxReferences } from './flux-references.js';
import { followJsonPatch } from './json-patch.js';
import { followReplacement, followVar } from './replacements.js';
import { followSelector } from './targets.js';

const PATCH_LISTS = ['patches', 'patchesJson6902'];

/** An item of a list of patches, or the configuration of a transformer that patches. */
function followPatch(item: Cursor, build: Build | undefined): void {
  const target = item.key('target');
  if (!target.exists()) return;
  attempt(target, String(target), () => {
    const text = item.key(item.key('jsonOp').exists() ? 'jsonOp' : 'patch');
    for (const patch of text.text === undefined ? [] : documentsInString(text)) {
      if (patch.value.kind === 'seq') followJsonPatch(patch, [{ build, target: target.value }]);
    }
    followSelector(target, build);
  });
}

function followSettings(settings: Cursor, findBuild: () => Build | undefined): void {
  const itemsOf = (list: string): Cursor[] => settings.key(list).children();
  if ([...PATCH_LISTS, 'replacements', 'vars'].every((list) => itemsOf(list).length === 0)) return;
  const build = findBuild();
  for (const item of PATCH_LISTS.flatMap(itemsOf)) followPatch(item, build);
  for (const item of itemsOf('replacements')) followReplacement(item, build);
  for (const item of itemsOf('vars')) followVar(item, build);
}

function followFlux(root: Cursor): void {
  const { file, resource } = root.scope;
  const spec = root.key('spec');
  followFluxReferences(spec);
  if (resource.kind === 'Kustomization') followSettings(spec, () => file?.buildOf(resource));
  for (const renderer of spec.key('postRenderers').children())
    followSettings(renderer.key('kustomize'), () => undefined);
}

/** Only the kustomizations that name such a file say what it is for. */
function followNamedFile(root: Cursor): void {
  const { value, scope } = root;
  const [first = value] = itemsAt(value);
  if (scope.holder || !['op', 'targets', 'target', 'replacements'].some((key) => valueAt(first, key))) return;
  const uses = scope.file?.usesAsPatch() ?? [];
  if (valueAt(first, 'op')) {
    attempt(root, 'this JSON patch', () => followJsonPatch(root, uses));
    return;
  }
  // The first build decides, as a second would find the text changed.
  const build = uses[0]?.build;
  if (!build) return;
  if (scope.resource.apiVersion !== 'builtin') {
    for (const item of value?.kind === 'seq' ? root.children() : [root]) followReplacement(item, build);
    return;
  }
  followPatch(root, build);
  followSettings(root, () => build);
}

export function followInBuilds(root: Cursor): void {
  const { file, resource } = root.scope;
  if (isKustomization(root.scope)) followSettings(root, () => file?.buildOf(resource));
  else if (groupOf(resource.apiVersion).endsWith('.toolkit.fluxcd.io')) followFlux(root);
  else if (resource.kind === undefined || resource.apiVersion === 'builtin') followNamedFile(root);
}

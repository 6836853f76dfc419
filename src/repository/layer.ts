/** One step between a file and the cluster, as it is written: a kustomization, or a Flux Kustomization. */
import { dirname, join, resolve } from 'node:path';
import { gitRootOf } from '../files/search.js';
import { inOneSpelling } from '../files/spelling.js';
import type { BuildFiles } from '../kustomize/files.js';
import { declarationsOf, emptyKustomization, FLUX_GROUP } from '../kustomize/gitops/declaration.js';
import { withFluxSpec } from '../kustomize/gitops/flux.js';
import { resourceOf } from '../kustomize/resource.js';
import { pluginSettingsOf, writtenInputsOf, type Input } from '../kustomize/settings/inputs.js';
import type { Kustomization, Patch } from '../kustomize/settings/kustomization.js';
import { builtScalar } from '../kustomize/tree/tree.js';
import { treeOfNode, writtenKustomization } from '../kustomize/written.js';
import { groupOf, type Resource } from '../schema/resource.js';
import type { Document } from '../yaml/source.js';
import { Sources } from './build-index/sources.js';

export interface Layer {
  readonly tool: 'kustomize' | 'flux';
  /** The absolute path of the file that it is written in. */
  readonly file: string;
  /** The folder that it builds. */
  readonly folder: string;
  readonly document: Document;
  /** For Flux, only what its `spec` sets. */
  readonly kustomization: Kustomization;
  /** What the built-in plugins under its `generators` and `transformers` set. */
  readonly plugins: readonly Kustomization[];
  /** The layer's own inputs, and then the inputs of its plugins. Flux has its folder as a resource. */
  readonly inputs: readonly Input[];
}

export function kustomizeLayer(file: string, document: Document, files: BuildFiles): Layer {
  const kustomization = writtenKustomization(treeOfNode(document.root, document, file));
  const plugins = pluginSettingsOf(kustomization, files);
  const inputs = [kustomization, ...plugins].flatMap(writtenInputsOf);
  return { tool: 'kustomize', file, folder: dirname(file), document, kustomization, plugins, inputs };
}

/** Undefined for any other resource, and for a Flux Kustomization whose `path` is not here. */
export function fluxLayer(file: string, resource: Resource, files: BuildFiles): Layer | undefined {
  const { apiVersion, kind, entry, document } = resource;
  if (kind !== 'Kustomization' || groupOf(apiVersion) !== FLUX_GROUP) return undefined;
  const root = treeOfNode(entry.value, document, file);
  const [declaration] = root.kind === 'map' ? declarationsOf(resourceOf(root)) : [];
  const place = declaration && new Sources(files.loader, gitRootOf(dirname(file)), [], []).locate(declaration);
  if (!declaration || !place) return undefined;
  const { path, pathOrigin, spec } = declaration;
  const folder = inOneSpelling(resolve(join(place.root, join('/', path))));
  const kustomization = withFluxSpec(emptyKustomization(folder, spec.origin), spec);
  const own: Input = { role: 'resource', entry: builtScalar(path, 'string', pathOrigin), path: folder };
  const inputs = [...writtenInputsOf(kustomization), own];
  return { tool: 'flux', file, folder, document, kustomization, plugins: [], inputs };
}

/** The entries of a layer that have this file as their patch. */
export function patchesWithFile({ kustomization, plugins, inputs }: Layer, path: string): Patch[] {
  const entries = inputs.filter((input) => input.path === path).map(({ entry }) => entry);
  return [kustomization, ...plugins].flatMap(({ patches }) =>
    patches.filter((patch) => patch.path && entries.includes(patch.path)),
  );
}

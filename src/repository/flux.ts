import { Builder } from '../kustomize/builder.js';
import { diskLoader } from '../kustomize/disk-loader.js';
import type { Resource } from '../schema/resource.js';
import { fluxLayer, type Layer } from './layer.js';

export function fluxKustomization(file: string, resource: Resource): Layer | undefined {
  return fluxLayer(file, resource, Builder.of(diskLoader()).files);
}

/** Where a built value was written, and by which of kustomize's steps. */
import type { Location } from '../../support/errors.js';
import type { Node } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import type { BuiltValue } from './tree.js';

export type BuildStep =
  | 'resource'
  | 'setting'
  | 'generator'
  | 'patch'
  | 'JSON patch'
  | 'namespace'
  | 'namePrefix'
  | 'nameSuffix'
  | 'labels'
  | 'annotations'
  | 'replicas'
  | 'images'
  | 'replacement'
  | 'hash'
  | 'name reference'
  | 'var'
  | 'substitution';

export interface Origin {
  /** Absolute. */
  readonly file: string;
  readonly step: BuildStep;
  /** Undefined for a file that is not YAML, such as a generator's. */
  readonly document: Document | undefined;
  readonly node: Node | undefined;
  /** The string that holds `document`, for an inline patch. */
  readonly holder: Origin | undefined;
  /** Stands in for `node` in a file that is not YAML. */
  readonly location?: Location;
  /** The value that a replacement, a var or a name reference copied. */
  readonly copiedFrom?: BuiltValue;
}

export function originInFile(file: string, step: BuildStep, location: Location): Origin {
  return { file, step, document: undefined, node: undefined, holder: undefined, location };
}

/** The origin of a value that `step` writes because of the setting at `origin`. */
export function writtenBy(step: BuildStep, origin: Origin, copiedFrom?: BuiltValue): Origin {
  return { ...origin, step, copiedFrom };
}

/** A map or a list is at the line of its key. */
export function locationOfOrigin({ document, node, location }: Origin): Location {
  if (!document || !node) return location ?? {};
  return document.locationOf(node.kind !== 'scalar' && node.owner?.key ? node.owner : node);
}

/** `FILE:LINE`, for a message. */
export function lineOf(origin: Origin): string {
  const { file, line } = locationOfOrigin(origin);
  return `${file}:${line}`;
}

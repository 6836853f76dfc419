/** What a set of files says about names: where each is given, and where it is used. */
import type { Bookmark } from '../edit/select/bookmark.js';
import type { Placement } from '../repository/placements.js';
import type { ObjectType } from '../schema/references/index.js';
import type { KnownFile, NodeLocation, NameOccurrence } from './occurrences.js';

/** A resource, or an object that a generator or a controller makes. */
export interface DefinedObject {
  type: ObjectType;
  occurrence: NameOccurrence;
  /** As it is written. */
  namespace: string | undefined;
  placements: Placement[];
  resource?: Bookmark;
  /** The resource that makes it, and whose name it takes. */
  maker?: DefinedObject;
}

export interface NameReference {
  /** Any type will do if there is none. */
  types: ObjectType[];
  occurrence: NameOccurrence;
  /** The namespace that it states. */
  namespace: string | undefined;
  /** The placements of the enclosing resource or, for a setting, of the kustomization. */
  placements: Placement[];
  /**
   * A `setting` of a kustomization selects among that kustomization's resources. A cluster-wide resource reaches
   * `any-namespace`.
   */
  reach: 'namespace' | 'any-namespace' | 'setting';
  /** The reference means every matching object, as a patch's target does, and not just the nearest. */
  isPlural?: boolean;
  /** Only its shape suggests a reference, so `mv` warns and does not follow it. */
  isUnsure?: boolean;
  /** The object may be missing. */
  isOptional?: boolean;
  /** The name is a regular expression. */
  isPattern?: boolean;
  /** kustomize replaces the namespace that it states, as it does a webhook's. */
  followsNamespace?: boolean;
}

/** A resource, a patch or any other document, whose remaining values may mention a name. */
export interface Body {
  place: NodeLocation;
  type: ObjectType | undefined;
  placements: Placement[];
}

export interface Names {
  definitions: DefinedObject[];
  uses: NameReference[];
  /** Each place that names a namespace. */
  namespaces: NameOccurrence[];
  bodies: Body[];
  /** The strings that have been read as patches. */
  openedStrings: NameOccurrence[];
  /** Templates, and the files of generators that are not YAML. */
  texts: KnownFile[];
}

/** Flux or a chart puts such a name together, so it may come to any name. */
export const isComputed = (name: string): boolean => name.includes('${') || name.includes('.Release.Name');

export const describeDefinition = ({ type, occurrence }: DefinedObject): string => `${type.kind}/${occurrence.name}`;

/** Empty for standard input. */
export const filePathOf = ({ occurrence }: NameReference | DefinedObject): string =>
  occurrence.tree.file.about.path ?? '';

export const buildOf = ({ chain }: Placement): Placement['chain'][number] | undefined => chain.at(-1);

export function noNames(): Names {
  return { definitions: [], uses: [], namespaces: [], bodies: [], openedStrings: [], texts: [] };
}

/** What a set of files says about names: where each is given, and where it is used. */
import type { Bookmark } from '../edit/select/bookmark.js';
import type { Placement } from '../repository/placements.js';
import type { ObjectType } from '../schema/references/index.js';
import type { KnownFile, Place, Site } from './occurrences.js';

/** A resource, or an object that a generator or a controller makes. */
export interface Definition {
  type: ObjectType;
  site: Site;
  /** As it is written. */
  namespace: string | undefined;
  placements: Placement[];
  resource?: Bookmark;
  /** The resource that makes it, and whose name it takes. */
  maker?: Definition;
}

export interface Use {
  /** Any type will do if there is none. */
  types: ObjectType[];
  site: Site;
  /** The namespace that it states. */
  namespace: string | undefined;
  /** Those of the resource that it is in or, for a setting, of the kustomization. */
  placements: Placement[];
  /** A `setting` of a kustomization picks among what that builds. A cluster-wide resource reaches `any-namespace`. */
  reach: 'namespace' | 'any-namespace' | 'setting';
  /** It means every object that fits, as a patch's target does, and not just the nearest. */
  isPlural?: boolean;
  /** The name is a regular expression. */
  isPattern?: boolean;
  /** kustomize replaces the namespace that it states, as it does a webhook's. */
  followsNamespace?: boolean;
}

/** A resource, a patch or any other document, whose remaining values may mention a name. */
export interface Body {
  place: Place;
  type: ObjectType | undefined;
  placements: Placement[];
}

export interface Names {
  definitions: Definition[];
  uses: Use[];
  /** Each place that names a namespace. */
  namespaces: Site[];
  bodies: Body[];
  /** The strings that have been read as patches. */
  openedStrings: Site[];
  /** Templates, and the files of generators that are not YAML. */
  texts: KnownFile[];
}

export const describeDefinition = ({ type, site }: Definition): string => `${type.kind}/${site.name}`;

/** Empty for standard input. */
export const pathOf = ({ site }: Use | Definition): string => site.tree.file.about.path ?? '';

export const buildOf = ({ chain }: Placement): Placement['chain'][number] | undefined => chain.at(-1);

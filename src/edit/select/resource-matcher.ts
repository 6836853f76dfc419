/** Selects the resources of one document for an edit or a query, nested ones too. */
import { Cursor } from '../../cursor/cursor.js';
import { candidateOf, nestedCandidates, type Candidate } from '../../cursor/nested-resources.js';
import { FIELD_WORDING } from '../../options/wording.js';
import { listItems, type Resource } from '../../schema/resource.js';
import type { Draft } from '../../yaml/draft.js';
import type { Entry } from '../../yaml/nodes.js';
import { outerResources } from './candidates.js';
import { isOutOfReach, isTestTable, type Provenance } from './reach.js';
import type { Selector } from './selection.js';

export class ResourceMatcher {
  /**
   * The resources that the run has selected. They stay selected after an edit renames them or changes their namespace.
   */
  private alreadySelected: Map<Entry, Set<string>> | undefined;

  /** `settles` if several operations follow one another. */
  constructor(
    private readonly draft: Draft,
    private readonly runSelector: Selector,
    private readonly settles: boolean = false,
    private readonly provenance: Provenance = {},
  ) {}

  /** `own` is an operation's selection, which narrows that of the run and sees the document as it is now. */
  pick(own: Selector | undefined, firstKey: string | undefined): Iterable<Candidate> {
    const selectors = own ? [this.runSelector, own] : [this.runSelector];
    const isAboutResources = selectors.some((selector) => selector.isAboutResources);
    if (this.provenance.isFound && isAboutResources && isTestTable(this.draft.document)) return [];
    const outer = outerResources(this.draft.document, selectors, firstKey);
    const reachesNested = this.runSelector.reachesNested || own?.reachesNested === true;
    if (reachesNested || !Array.isArray(outer)) return this.oneByOne(outer, own, reachesNested);
    const whole = outer[0] && candidateOf(outer[0]);
    return whole && this.isStillSelected(whole, own, false) ? [whole] : [];
  }

  /** Each resource is matched only after the earlier resources are edited. */
  private *oneByOne(
    resources: Iterable<Resource>,
    own: Selector | undefined,
    reachesNested: boolean,
  ): Generator<Candidate> {
    for (const outer of resources) {
      const whole = candidateOf(outer);
      if (this.isStillSelected(whole, own, false)) yield whole;
      if (reachesNested && !listItems(outer)) yield* this.nestedIn(outer, own);
    }
  }

  /** All are found before any is edited, as an edit of a string replaces what was read from it. */
  private nestedIn(resource: Resource, own: Selector | undefined): Candidate[] {
    const root = Cursor.root({
      draft: this.draft,
      resource,
      catalog: undefined,
      wording: FIELD_WORDING,
      isQuery: true,
    });
    const rulesOut = (text: string): boolean =>
      !this.alreadySelected && (this.runSelector.rulesOut(text) || own?.rulesOut(text) === true);
    return [...nestedCandidates(root, rulesOut)].filter((nested) => this.isStillSelected(nested, own, true));
  }

  private isStillSelected({ resource, identity }: Candidate, own: Selector | undefined, isNested: boolean): boolean {
    if (own && !own.matches(resource)) return false;
    if (this.alreadySelected?.get(identity.entry)?.has(identity.position)) return true;
    const { runSelector } = this;
    if (!runSelector.matches(resource)) return false;
    if (isOutOfReach(resource, own ? [runSelector, own] : [runSelector], this.provenance)) return false;
    if (isNested && !runSelector.asksForNested(resource)) return own?.asksForNested(resource) === true;
    if (this.settles && runSelector.isGiven) {
      this.alreadySelected ??= new Map();
      this.alreadySelected.set(
        identity.entry,
        (this.alreadySelected.get(identity.entry) ?? new Set()).add(identity.position),
      );
    }
    return true;
  }
}

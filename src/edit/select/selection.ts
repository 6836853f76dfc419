/** Which documents an edit or a query is about. */
import { KyeditError } from '../../errors.js';
import { declareFields, type Given } from '../../options/field.js';
import { FIELD_WORDING, type Spelling } from '../../options/wording.js';
import type { Catalog } from '../../schema/catalog.js';
import { parseLabelSelector, type LabelSelector } from '../../schema/label-selector.js';
import type { Resource } from '../../schema/resource.js';
import { Draft } from '../../yaml/draft.js';
import { textAt } from '../../yaml/lookup.js';
import { Cursor } from '../cursor/cursor.js';
import { Condition } from './condition.js';
import { Pattern } from './pattern.js';
import { ESCAPED_SPELLINGS, lacksAny, requiredSubstring } from './required-words.js';

export const SELECTION_FIELDS = declareFields({
  select: {
    type: 'text-list',
    short: '-s',
    placeholder: 'kind[/name]',
    completes: 'resources',
    help: 'documents by kind and name, with * as a wildcard; !KIND leaves out',
  },
  labels: {
    type: 'text',
    flag: '--selector',
    short: '-l',
    placeholder: 'labels',
    help: 'documents by label, as in kubectl',
  },
  namespace: {
    type: 'text',
    isUnsetIfEmpty: true,
    short: '-n',
    placeholder: 'name',
    help: 'documents in this namespace',
  },
  where: {
    type: 'text-list',
    placeholder: 'condition',
    completes: 'paths',
    help: 'documents with PATH=VALUE, PATH!=VALUE, PATH or !PATH',
  },
  doc: { type: 'integer', help: 'the document at this position in its file, from 0' },
  all: { type: 'boolean', help: 'every document that fits' },
});

export type Selection = Given<typeof SELECTION_FIELDS>;

export class Selector {
  /** Whether any selection was made at all. */
  readonly isGiven: boolean;
  /** Whether it asks about resources, as opposed to a document by number. */
  readonly isAboutResources: boolean;
  /** Whether a nested resource can be meant at all. */
  readonly reachesNested: boolean;
  /** Whether it takes every resource, as `--all` or no selection does. */
  private readonly takesAll: boolean;
  private readonly patterns: Pattern[];
  private readonly exclusions: Pattern[];
  private readonly conditions: Condition[];
  private readonly labels: LabelSelector | undefined;

  /** With `impliesNamespace`, a resource that names no namespace counts as in the selected one. */
  constructor(
    readonly selection: Selection & { container?: string },
    private readonly catalog: Catalog,
    private readonly impliesNamespace: boolean = false,
  ) {
    const { select = [], where = [], labels, namespace, doc, all } = selection;
    if (doc !== undefined && !(Number.isInteger(doc) && doc >= 0)) {
      throw new KyeditError('USAGE', 'a document number is a whole number, from 0');
    }
    this.patterns = this.included.map((text) => new Pattern(text, catalog));
    this.exclusions = [select]
      .flat()
      .flatMap((text) => (text.startsWith('!') ? new Pattern(text.slice(1), catalog) : []));
    this.conditions = [where].flat().map((text) => new Condition(text));
    this.labels = labels === undefined ? undefined : parseLabelSelector(labels);
    const hasTests = this.patterns.length + this.exclusions.length + this.conditions.length > 0 || labels !== undefined;
    this.isAboutResources = hasTests || (namespace !== undefined && !impliesNamespace) || all === true;
    this.takesAll = !hasTests && namespace === undefined && doc === undefined;
    this.reachesNested = this.patterns.some((pattern) => pattern.namesKind);
    this.isGiven = this.isAboutResources || doc !== undefined;
  }

  /** With `isOfAnyKind`: whether it could match, were its kind the right one. */
  matches(resource: Resource, isOfAnyKind: boolean = false): boolean {
    return this.takesAll || this.passesTests(resource, isOfAnyKind);
  }

  private passesTests(resource: Resource, isOfAnyKind: boolean): boolean {
    const { doc, namespace } = this.selection;
    if (doc !== undefined && doc !== resource.document.index) return false;
    if (namespace !== undefined && namespace !== (resource.namespace ?? (this.impliesNamespace && namespace)))
      return false;
    if (this.patterns.length > 0 && !this.patterns.some((pattern) => pattern.matches(resource, isOfAnyKind)))
      return false;
    if (this.exclusions.some((pattern) => pattern.matches(resource))) return false;
    if (this.labels && !this.labels.matches((key) => textAt(resource.entry.value, 'metadata', 'labels', key)))
      return false;
    return this.conditions.length === 0 || this.meetsConditions(resource);
  }

  get hasConditions(): boolean {
    return this.conditions.length > 0;
  }

  get namesOneKind(): boolean {
    return this.patterns.length === 1 && this.reachesNested;
  }

  /** A nested resource is meant only by a pattern that names its kind. */
  asksForNested(resource: Resource): boolean {
    return this.patterns.some((pattern) => pattern.namesKind && pattern.matches(resource));
  }

  /** Whether `-s` asks for this very kind, as in `-s List`. */
  namesKind(kind: string): boolean {
    return this.included.some((text) => text.split('/')[0]!.toLowerCase() === kind.toLowerCase());
  }

  /** True only if no resource written in `text` can match, however the text parses or fails to. */
  rulesOut(text: string): boolean {
    return !this.takesAll && this.isAboutResources && this.lacksWhatIsAskedFor(text);
  }

  private lacksWhatIsAskedFor(text: string): boolean {
    if (this.conditions.some(({ requiredWords }) => lacksAny(text, requiredWords))) return true;
    const { namespace } = this.selection;
    const lacksWord =
      (namespace !== undefined && !this.impliesNamespace && !text.includes(requiredSubstring(namespace))) ||
      this.labels?.requiredKeys.some(
        (key) => !/^(true|false|\d.*)$/.test(key) && !text.includes(requiredSubstring(key)),
      );
    const lacksNames = this.patterns.length > 0 && !this.patterns.some((pattern) => pattern.mayMatchIn(text));
    return (lacksWord || lacksNames) && !ESCAPED_SPELLINGS.test(text);
  }

  /** The selection as its author would write it. */
  describe(spell: Spelling): string {
    const { select = [], labels, namespace, doc, all } = this.selection;
    const parts = [select].flat().map((text) => spell('select', text));
    for (const condition of this.conditions) parts.push(spell('where', String(condition)));
    for (const [name, value] of Object.entries({ labels, namespace, doc })) {
      if (value !== undefined) parts.push(spell(name, value));
    }
    return parts.join(' ') || (all ? spell('all', true) : '');
  }

  private get included(): string[] {
    return [this.selection.select ?? []].flat().filter((text) => !text.startsWith('!'));
  }

  private meetsConditions(resource: Resource): boolean {
    const { catalog, selection } = this;
    const draft = new Draft(resource.document);
    const { container } = selection;
    const root = Cursor.root({ draft, resource, catalog, container, wording: FIELD_WORDING, isQuery: true });
    return this.conditions.every((condition) => condition.matchesIn(root).length > 0);
  }
}

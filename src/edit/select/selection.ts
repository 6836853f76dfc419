/** Which documents an edit or a query is about. */
import { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { declareFields, type Given } from '../../options/field.js';
import { FIELD_WORDING, type Spelling } from '../../options/wording.js';
import type { Catalog } from '../../schema/catalog.js';
import { parseLabelSelector, type LabelSelector } from '../../schema/label-selector.js';
import type { Resource } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { didYouMean } from '../../support/messages.js';
import { Draft } from '../../yaml/draft.js';
import { textAt } from '../../yaml/lookup.js';
import { Condition } from './condition.js';
import { ExclusionCheck } from './exclusion-check.js';
import { formerNamesOf, Pattern, splitPatterns } from './pattern.js';
import { ESCAPED_SPELLINGS, lacksAny, requiredSubstring } from './required-words.js';

export const SELECTION_FIELDS = declareFields({
  select: {
    type: 'text-list',
    short: '-s',
    placeholder: 'kind[/name]',
    completes: 'resources',
    help: 'select by kind and name; * is a wildcard, and !KIND excludes',
  },
  labels: {
    type: 'text',
    flag: '--selector',
    short: '-l',
    placeholder: 'labels',
    help: 'select by label, as in kubectl',
  },
  namespace: {
    type: 'text',
    isUnsetIfEmpty: true,
    warnsIfEmpty: true,
    short: '-n',
    placeholder: 'name',
    help: 'documents in this namespace',
  },
  where: {
    type: 'text-list',
    placeholder: 'condition',
    completes: 'paths',
    help: 'select by PATH=VALUE, PATH!=VALUE, PATH>N, PATH or !PATH',
  },
  doc: { type: 'integer', help: 'select the document at this position in its file, from 0' },
  all: { type: 'boolean', help: 'select every document' },
});

export type Selection = Given<typeof SELECTION_FIELDS>;

/** A condition that starts with one of these keys, or with none, as `@pod` does, is about resources. */
const RESOURCE_KEYS = [undefined, 'apiVersion', 'kind', 'metadata', 'spec', 'data'];

export class Selector {
  /** Whether it names something that a document has to have. */
  readonly includes: boolean;
  /** Whether it names something that a document must not have. */
  readonly excludes: boolean;
  readonly isByKind: boolean;
  /** Whether it has no tests but conditions on keys that are not a resource's. */
  readonly asksOnlyOfOtherKeys: boolean;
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
  private readonly exclusionCheck: ExclusionCheck | undefined;
  /** Whether an empty namespace option has let in a resource that names a namespace. */
  private isWidened = false;

  /** With `impliesNamespace`, a resource that names no namespace counts as in the selected one. */
  constructor(
    readonly selection: Selection & { container?: string; emptyOptions?: string[] },
    private readonly catalog: Catalog,
    private readonly impliesNamespace: boolean = false,
  ) {
    const { select = [], where = [], labels, namespace, doc, all } = selection;
    if (doc !== undefined && !(Number.isInteger(doc) && doc >= 0)) {
      throw new KyeditError('USAGE', 'a document number is a whole number, from 0');
    }
    const texts = [select].flat().flatMap(splitPatterns);
    this.patterns = texts.filter((text) => !text.startsWith('!')).map((text) => new Pattern(text, catalog));
    this.exclusions = texts.filter((text) => text.startsWith('!')).map((text) => new Pattern(text.slice(1), catalog));
    this.conditions = [where].flat().map((text) => new Condition(text));
    this.labels = labels === undefined ? undefined : parseLabelSelector(labels);
    const hasTests = this.patterns.length + this.exclusions.length + this.conditions.length > 0 || labels !== undefined;
    this.isAboutResources = hasTests || (namespace !== undefined && !impliesNamespace) || all === true;
    this.takesAll = !hasTests && namespace === undefined && doc === undefined;
    this.reachesNested = this.patterns.some((pattern) => pattern.namesKind);
    this.isGiven = this.isAboutResources || doc !== undefined;

    const { patterns, exclusions, conditions } = this;
    const required = conditions.filter(({ isNegated }) => !isNegated);
    this.includes =
      patterns.some(({ text }) => !/^\*(\/\*)?$/.test(text)) ||
      required.length > 0 ||
      (this.labels?.requiredKeys.length ?? 0) > 0 ||
      (namespace !== undefined && !impliesNamespace) ||
      doc !== undefined;
    this.excludes =
      exclusions.length > 0 || required.length < conditions.length || this.labels?.requiredKeys.length === 0;
    this.isByKind = patterns.length + exclusions.length > 0 || conditions.some(({ firstKey }) => firstKey === 'kind');
    this.asksOnlyOfOtherKeys =
      !this.isByKind && labels === undefined && conditions.every(({ firstKey }) => !RESOURCE_KEYS.includes(firstKey));
    const excludedKinds = conditions.flatMap(({ excludedKind }) => excludedKind ?? []);
    this.exclusionCheck = this.excludes ? new ExclusionCheck(exclusions, excludedKinds, catalog) : undefined;
  }

  /** With `isOfAnyKind`: whether it could match, were its kind the right one. */
  matches(resource: Resource, isOfAnyKind: boolean = false): boolean {
    this.exclusionCheck?.see(resource);
    const isMatch = this.takesAll || this.passesTests(resource, isOfAnyKind);
    if (isMatch && resource.namespace !== undefined && this.selection.emptyOptions?.includes('namespace'))
      this.isWidened = true;
    return isMatch;
  }

  /** Call it after the last document: throws, or warns, if a typo kept an exclusion from leaving anything out. */
  checkExclusions(): Note[] {
    return this.exclusionCheck?.finish() ?? [];
  }

  /** As `checkExclusions`, for a run that writes what it selects. */
  checkBeforeWriting(spell: Spelling): Note[] {
    const notes = this.checkExclusions();
    if (!this.isWidened) return notes;
    const message = `${spell('namespace')} is empty, so every namespace is selected; name a namespace, or leave it out`;
    return [...notes, noteFor('empty-namespace', message)];
  }

  /** For a selection that nothing matched. */
  describeNoMatch(spell: Spelling): string {
    const { catalog } = this;
    const unknown = this.patterns.find(
      ({ namesKind, kindText }) => namesKind && catalog.kindsNamed(kindText.toLowerCase()).length === 0,
    );
    const kinds = unknown ? catalog.kinds().map(([id]) => id.slice(id.indexOf(' ') + 1)) : [];
    return `no document matches ${this.describe(spell)}${didYouMean(unknown?.kindText ?? '', kinds)}`;
  }

  private passesTests(resource: Resource, isOfAnyKind: boolean): boolean {
    const { doc, namespace } = this.selection;
    if (doc !== undefined && doc !== resource.document.index) return false;
    if (namespace !== undefined && !this.isInNamespace(resource, namespace)) return false;
    if (this.patterns.length > 0 && !this.patterns.some((pattern) => pattern.matches(resource, isOfAnyKind)))
      return false;
    if (this.exclusions.some((pattern) => pattern.matches(resource))) return false;
    if (this.labels && !this.labels.matches((key) => textAt(resource.entry.value, 'metadata', 'labels', key)))
      return false;
    return this.conditions.length === 0 || this.meetsConditions(resource);
  }

  private isInNamespace(resource: Resource, namespace: string): boolean {
    if (namespace === (resource.namespace ?? (this.impliesNamespace && namespace))) return true;
    return formerNamesOf(resource)?.namespaces.includes(namespace) ?? false;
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
    return this.patterns.some(({ text }) => text.split('/')[0]!.toLowerCase() === kind.toLowerCase());
  }

  /** True only if no resource written in `text` can match, however the text parses or fails to. */
  rulesOut(text: string): boolean {
    const isRuledOut = !this.takesAll && this.isAboutResources && this.lacksWhatIsAskedFor(text);
    if (isRuledOut) this.exclusionCheck?.seeUnread(text);
    return isRuledOut;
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

  private meetsConditions(resource: Resource): boolean {
    const { catalog, selection } = this;
    const draft = new Draft(resource.document);
    const { container } = selection;
    const root = Cursor.root({ draft, resource, catalog, container, wording: FIELD_WORDING, isQuery: true });
    return this.conditions.every((condition) => condition.matchesIn(root).length > 0);
  }
}

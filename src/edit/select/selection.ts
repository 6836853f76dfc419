/** Which documents an edit or a query is about. */
import { KyeditError } from '../../errors.js';
import type { Catalog } from '../../schema/catalog.js';
import { parseLabelSelector, type LabelSelector } from '../../schema/label-selector.js';
import { groupOf, type Resource } from '../../schema/resource.js';
import { textAt } from '../../yaml/lookup.js';

export interface Selection {
  /** `Kind`, `Kind/name` or a pattern with `*` and `?`. Of several, any may match. */
  select?: string | readonly string[];
  /** A Kubernetes label selector. */
  labels?: string;
  namespace?: string;
  /** A document's position in its file, from 0. */
  doc?: number;
  all?: boolean;
}

function globPattern(glob: string): RegExp {
  const escaped = glob.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'is');
}

/** Text that any document with a value matching `glob` has to contain, unless it uses escapes. */
function requiredSubstring(glob: string): string {
  return glob.split(/[^\w.-]+/).reduce((longest, part) => (part.length > longest.length ? part : longest), '');
}

const containing = (words: string[]): RegExp =>
  new RegExp(words.map((word) => word.replaceAll('.', '\\.')).join('|'), 'i');

class Pattern {
  private readonly kinds: RegExp[];
  private readonly group: string | undefined;
  private readonly name: RegExp | undefined;
  private readonly requiredSubstrings: RegExp[];

  constructor(text: string, catalog: Catalog) {
    const [, kind, group, name] = /^([^/.]+)(?:\.([^/]+))?(?:\/(.+))?$/s.exec(text) ?? [];
    if (!kind) throw new KyeditError('USAGE', `bad selection ${JSON.stringify(text)}; write Kind, Kind/name or */name`);
    const word = kind.toLowerCase();
    const singulars = [word.replace(/s$/, ''), word.replace(/es$/, ''), word.replace(/ies$/, 'y')];
    const kinds = [...new Set([word, ...singulars, ...catalog.kindsNamed(word)])].filter(Boolean);
    this.kinds = kinds.map(globPattern);
    this.group = group?.toLowerCase();
    this.name = name === undefined ? undefined : globPattern(name);
    this.requiredSubstrings = [containing([requiredSubstring(name ?? '')]), containing(kinds.map(requiredSubstring))];
  }

  matches({ kind, name, apiVersion }: Resource): boolean {
    if (kind === undefined || !this.kinds.some((pattern) => pattern.test(kind))) return false;
    if (this.group !== undefined && !`${groupOf(apiVersion)}.`.startsWith(`${this.group}.`)) return false;
    return !this.name || (name !== undefined && this.name.test(name));
  }

  isHinted(text: string): boolean {
    return this.requiredSubstrings.every((pattern) => pattern.test(text));
  }
}

/** Ways to spell a word without its letters: escapes, a joined line and base64. */
const DISGUISES = /\\[xuU\r\n]|!!binary|:binary>|^%TAG/m;

export class Selector {
  /** Whether any selection was made at all. */
  readonly isGiven: boolean;
  /** Whether it asks about resources, as opposed to a document by number. */
  readonly isAboutResources: boolean;
  private readonly patterns: Pattern[];
  private readonly labels: LabelSelector | undefined;

  constructor(
    readonly selection: Selection,
    catalog: Catalog,
    private readonly impliesNamespace: boolean = false,
  ) {
    const { select = [], labels, namespace, doc, all } = selection;
    if (doc !== undefined && !(Number.isInteger(doc) && doc >= 0)) {
      throw new KyeditError('USAGE', 'a document number is a whole number, from 0');
    }
    this.patterns = [select].flat().map((text) => new Pattern(text, catalog));
    this.labels = labels === undefined ? undefined : parseLabelSelector(labels);
    this.isAboutResources =
      this.patterns.length > 0 ||
      labels !== undefined ||
      (namespace !== undefined && !impliesNamespace) ||
      all === true;
    this.isGiven = this.isAboutResources || doc !== undefined;
  }

  matches(resource: Resource): boolean {
    const { doc, namespace } = this.selection;
    if (doc !== undefined && doc !== resource.document.index) return false;
    if (namespace !== undefined && namespace !== (resource.namespace ?? (this.impliesNamespace && namespace)))
      return false;
    if (this.patterns.length > 0 && !this.patterns.some((pattern) => pattern.matches(resource))) return false;
    return this.labels?.matches((key) => textAt(resource.entry.value, 'metadata', 'labels', key)) ?? true;
  }

  /** The only names that can match, in lower case, if each pattern spells one out. */
  get names(): string[] | undefined {
    const names = [this.selection.select ?? []]
      .flat()
      .map((text) => /^[^/]+\/([\w.:-]+)$/.exec(text)?.[1]?.toLowerCase());
    return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
  }

  /** Whether `-s` asks for this very kind, as in `-s List`. */
  namesKind(kind: string): boolean {
    return [this.selection.select ?? []]
      .flat()
      .some((text) => text.split('/')[0]!.toLowerCase() === kind.toLowerCase());
  }

  /** True only if no resource written in `text` can match, however the text parses or fails to. */
  rulesOut(text: string): boolean {
    if (!this.isAboutResources) return false;
    const { namespace } = this.selection;
    const lacksWord =
      (namespace !== undefined && !this.impliesNamespace && !text.includes(requiredSubstring(namespace))) ||
      this.labels?.requiredKeys.some(
        (key) => !/^(true|false|\d.*)$/.test(key) && !text.includes(requiredSubstring(key)),
      );
    const lacksNames = this.patterns.length > 0 && !this.patterns.some((pattern) => pattern.isHinted(text));
    return (lacksWord || lacksNames) && !DISGUISES.test(text);
  }

  /** As it would be given on the command line. */
  toString(): string {
    const { select = [], labels, namespace, doc, all } = this.selection;
    const flags = [select].flat().map((text) => `-s ${text}`);
    if (labels !== undefined) flags.push(`-l ${labels}`);
    if (namespace !== undefined) flags.push(`-n ${namespace}`);
    if (doc !== undefined) flags.push(`--doc ${doc}`);
    return flags.join(' ') || (all ? '--all' : '');
  }
}

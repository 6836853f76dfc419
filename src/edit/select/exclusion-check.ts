/** A typo in an exclusion excludes nothing. This class watches the resources of a run, and warns afterwards. */
import { noteFor } from '../../diagnostics/note.js';
import type { Catalog } from '../../schema/catalog.js';
import type { Resource } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { nearest, typoCorrectionFor } from '../../support/messages.js';
import type { Pattern } from './pattern.js';
import { mayHoldAny } from './required-words.js';

export class ExclusionCheck {
  /** The exclusions that have matched nothing so far, each with the names of the resources of its kind. */
  private readonly unusedPatterns: Map<Pattern, Set<string>>;
  private readonly unusedKinds: Set<string>;
  private readonly seenKinds = new Set<string>();

  /** `exactKinds` are the kinds in `kind!=KIND`, which takes no other case, plural or short name. */
  constructor(
    patterns: readonly Pattern[],
    exactKinds: readonly string[],
    private readonly catalog: Catalog,
  ) {
    this.unusedPatterns = new Map(patterns.filter(({ namesKind }) => namesKind).map((pattern) => [pattern, new Set()]));
    this.unusedKinds = new Set(exactKinds);
  }

  see(resource: Resource): void {
    const { kind, name } = resource;
    if (kind === undefined) return;
    this.seenKinds.add(kind);
    this.unusedKinds.delete(kind);
    for (const [pattern, names] of this.unusedPatterns) {
      if (pattern.matches(resource)) this.unusedPatterns.delete(pattern);
      else if (pattern.matchesKind(kind)) names.add(name ?? '');
    }
  }

  /** For a text that is not read. What it may hold is no typo. */
  seeUnread(text: string): void {
    for (const pattern of this.unusedPatterns.keys()) if (pattern.mayMatchIn(text)) this.unusedPatterns.delete(pattern);
    for (const kind of this.unusedKinds) if (mayHoldAny(text, [kind])) this.unusedKinds.delete(kind);
  }

  /** Throws for a misspelt kind. A near name may be another resource's on purpose, so that gets a warning. */
  finish(): Note[] {
    for (const kind of this.unusedKinds) {
      const isKnown = this.catalog.kinds().some(([id]) => id.endsWith(` ${kind}`));
      if (!isKnown) this.refuseIfNearAKind(kind, `kind!=${kind}`);
    }
    const notes: Note[] = [];
    for (const [{ text, kindText, name }, names] of this.unusedPatterns) {
      const isKnown = names.size > 0 || this.catalog.kindsNamed(kindText.toLowerCase()).length > 0;
      if (!isKnown) this.refuseIfNearAKind(kindText, `!${text}`);
      const meant = name === undefined ? undefined : typoCorrectionFor(name, [...names]);
      if (meant) notes.push(noteFor('unused-option', `!${text} leaves nothing out; did you mean ${meant}?`));
    }
    return notes;
  }

  private refuseIfNearAKind(typed: string, exclusion: string): void {
    const kindsBySpelling = new Map([...this.seenKinds].map((kind) => [kind, kind]));
    for (const [id, { plural, shortNames = [] }] of this.catalog.kinds()) {
      const kind = id.slice(id.indexOf(' ') + 1);
      if (this.seenKinds.has(kind)) for (const word of [plural ?? kind, ...shortNames]) kindsBySpelling.set(word, kind);
    }
    const near = nearest(typed, kindsBySpelling.keys());
    if (near === undefined) return;
    const problem = `${exclusion} leaves nothing out, as no resource has that kind`;
    throw new KyeditError('USAGE', `${problem}; did you mean ${kindsBySpelling.get(near)}?`);
  }
}

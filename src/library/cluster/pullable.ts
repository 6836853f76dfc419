/** The objects in some files that can be compared with the cluster. */
import { isApiObject, manifestOf, type Manifest } from '../../cluster/api/objects.js';
import { noteFor, noteForError } from '../../diagnostics/note.js';
import { Bookmark } from '../../edit/select/bookmark.js';
import { candidatesIn, documentsIn } from '../../edit/select/candidates.js';
import { mayHoldAny } from '../../edit/select/required-words.js';
import { Selector, type Selection } from '../../edit/select/selection.js';
import { whyNotAsWritten } from '../../run/as-written.js';
import { readEach, type Input, type InputOptions } from '../../run/inputs.js';
import type { Catalog } from '../../schema/catalog.js';
import { A_RESOURCE, isEncrypted, type Resource } from '../../schema/resource.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { isAbsent } from '../../yaml/lookup.js';
import { Source } from '../../yaml/source.js';

export interface Pullable {
  /** By `resourceKeyOf`. */
  manifests: Map<string, Manifest>;
  /** The files that were not skipped. */
  readable: Input[];
  skipped: number;
}

/** Identifies a resource within a run, however often its file is read. */
export function resourceKeyOf({ document, entry }: Resource): string {
  return `${document.offset + entry.start} ${document.source.options.file}`;
}

/** Why the live object is not this resource's own, if it is not. */
function refusalOf(resource: Resource, { about }: Input): KyeditError | undefined {
  const { document, entry } = resource;
  if (document.source.template) {
    const hint = 'change the template or its values by hand';
    return document.error(
      'TEMPLATE',
      `the cluster has what this Helm template renders to, so it cannot be pulled; ${hint}`,
      entry,
    );
  }
  const why = isApiObject(resource) ? whyNotAsWritten(about, resource) : undefined;
  if (!why) return undefined;
  const hint = 'copy the change by hand';
  return document.error('WRONG_KIND', `${why.reason}, so it cannot be pulled; ${hint}`, entry);
}

export function readPullable(inputs: readonly Input[], catalog: Catalog, options: InputOptions & Selection): Pullable {
  const selector = new Selector({ ...options, all: true }, catalog, true);
  const manifests = new Map<string, Manifest>();
  const readable: Input[] = [];
  const concern = {
    rulesOut: (text: string): boolean => selector.rulesOut(text),
    mayConcern: (text: string): boolean => !selector.rulesOut(text) && mayHoldAny(text, A_RESOURCE),
  };
  const skipped = readEach(inputs, options, {
    mayConcern: concern.mayConcern,
    read(file, input): Note | undefined {
      const isNamed = input.origin === 'named';
      const source = new Source(file.text, input.about.sourceOptions);
      const selected: Bookmark[] = [];
      let refusal: KyeditError | undefined;
      let holdsEncrypted = false;
      for (const document of documentsIn(source, concern)) {
        if (isAbsent(document.root)) continue;
        holdsEncrypted ||= isEncrypted(document.root);
        for (const resource of candidatesIn(document, [selector])) {
          if (!isNamed && !isApiObject(resource)) continue;
          refusal ??= refusalOf(resource, input);
          // A Job with only a generateName is a template for runs, and no live object is its own.
          if (isNamed || resource.name !== undefined) selected.push(new Bookmark(resource));
        }
      }
      if (!isNamed && holdsEncrypted) {
        return {
          ...noteFor('skipped-file', 'skipped: this is encrypted with SOPS', { file: file.name }),
          code: 'ENCRYPTED',
        };
      }
      if (refusal) {
        if (isNamed || refusal.code === 'TEMPLATE') throw refusal;
        if (options.skipInvalid || input.about.isPatch()) return noteForError('skipped-file', refusal, 'skipped');
        refusal.message += ` (${options.wording.option('skipInvalid', true)} skips such files)`;
        throw refusal;
      }
      const found = selected.map((bookmark) => {
        const resource = bookmark.open();
        return [resourceKeyOf(resource), manifestOf(resource)] as const;
      });
      for (const [place, manifest] of found) manifests.set(place, manifest);
      readable.push(input);
      return undefined;
    },
  });
  if (manifests.size === 0) {
    throw new KyeditError('NO_DOCUMENT', 'there is no Kubernetes object to pull among the selected documents');
  }
  return { manifests, readable, skipped };
}

import { Cursor } from '../cursor/cursor.js';
import type { Scope } from '../cursor/scope.js';
import type { Resource } from '../schema/resource.js';
import { Draft } from '../yaml/draft.js';
import { addressOf, entryAt } from '../yaml/steps.js';

/** The root of a new reading of the resource, to try a change on. Nothing is written or reported. */
export function scratchRoot(resource: Resource, { wording, file }: Pick<Scope, 'wording' | 'file'>): Cursor {
  const document = resource.document.source.read(resource.document.index);
  const entry = entryAt(document.holder, addressOf(resource.entry)) ?? document.holder;
  return Cursor.root({
    draft: new Draft(document),
    resource: { ...resource, document, entry },
    catalog: undefined,
    wording,
    file,
    aliases: 'follow',
  });
}

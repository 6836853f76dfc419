import type { Cursor } from '../../cursor/cursor.js';
import { requireRemovable } from '../../cursor/guards/template-guard.js';
import { A_RESOURCE, describeResource, listItems, resourceAt } from '../../schema/resource.js';
import { defineOperation } from './definition.js';

function isListItem({ scope: { resource } }: Cursor): boolean {
  const { document, entry } = resource;
  return entry.parent !== undefined && listItems(resourceAt(document, document.holder)) === entry.parent.entries;
}

export const rm = defineOperation({
  summary: 'Remove documents or List items, and the files that this empties',
  examples: ['kyedit rm stack.yaml -s svc/web', 'kyedit rm . -s cronjob --dry-run'],
  fields: {},
  uses: [],
  prepare: () => ({
    removesResource: true,
    keepsValid: true,
    needsOneOf: A_RESOURCE,
    apply(root) {
      const { resource, draft, holder, changeLog, patchGuard } = root.scope;
      const { entry } = resource;
      const name = describeResource(resource);
      if (holder || (entry.parent && !isListItem(root))) {
        throw root.error('WRONG_SHAPE', `${name} is written inside another document here; unset removes it`);
      }
      // A folder also holds values, workflows and package.json, which nobody means by "all".
      if (patchGuard && resource.kind === undefined)
        throw root.error('WRONG_KIND', `${name} is not a resource; name its file to remove it`);
      changeLog?.record(root, entry.value, undefined);
      // A whole document is cut from the stream once all have been edited.
      if (!entry.parent) return;
      requireRemovable(root, entry);
      draft.remove(entry, true);
    },
  }),
});

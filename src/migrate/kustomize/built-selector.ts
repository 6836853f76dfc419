/** A workload with no selector gets one from `commonLabels`, which the old server then kept as it was. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Build } from '../../schema/build.js';
import { entriesAt, itemsAt, textAt } from '../../yaml/lookup.js';

function writesSelectors({ settings }: Build): boolean {
  return settings.some(
    (map) =>
      entriesAt(map, 'commonLabels').length > 0 ||
      itemsAt(map, 'labels').some((item) => textAt(item, 'includeSelectors') === 'true'),
  );
}

/** Whether every build makes the selector. More labels in it would change it, which the server refuses. */
export function isSelectorBuilt(spec: Cursor): boolean {
  const builds = spec.scope.holder ? [] : (spec.scope.file?.buildsAround() ?? []);
  const own = builds.find(({ settings }) => textAt(settings[0], 'kind') !== 'Component');
  if (own && writesSelectors(own)) return true;
  for (const { file } of builds.filter(writesSelectors)) {
    const message = `${file.name} made a selector of its own labels alone, which now has the pods' labels too`;
    spec.note('warning', `${message}; a selector cannot change, so see that it is what the cluster has`);
  }
  return false;
}

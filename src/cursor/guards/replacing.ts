/** What a new value inherits from the value that it replaces, and the warnings about the replacement. */
import { readComment } from '../../yaml/comments.js';
import { sameData } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { typeOf } from '../../yaml/scalars.js';
import { hasAction } from '../../yaml/template/actions.js';
import type { ExistingCursor } from '../cursor.js';
import { valuesPathsOf, writersAt } from './action-output.js';

export function isSameAsWritten(fresh: Value, old: Value, restyle: boolean): boolean {
  if (!sameData(fresh, old)) return false;
  if (fresh.kind !== 'scalar' || old.kind !== 'scalar') return !restyle;
  if (typeOf(fresh) !== 'string') return fresh.text === old.text || typeOf(fresh) === 'null';
  // A plain string that only some reader would retype is left alone too: it means the same to Kubernetes.
  return !restyle || (fresh.style === 'auto' ? 'plain' : fresh.style) === old.style;
}

export function warnOfReplacing(cursor: ExistingCursor, fresh: Value): void {
  const { document } = cursor.scope.draft;
  if (readComment(document, cursor.entry, 'lineComment')?.includes('"$imagepolicy"')) {
    cursor.report(
      'image-automation',
      "Flux's image automation will overwrite this value while its $imagepolicy marker is there",
    );
  }
  if (document.template && hasAction(cursor.text ?? '') && !(fresh.kind === 'scalar' && hasAction(fresh.text))) {
    const paths = valuesPathsOf(writersAt(cursor, undefined));
    const hint = paths === undefined ? '' : `; to keep the template action, set ${paths} instead`;
    cursor.report(
      'action-replaced',
      `a template action wrote ${cursor}, which no longer follows the chart's values${hint}`,
    );
  }
}

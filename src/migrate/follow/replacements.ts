/** A replacement or var follows the resources that it reads and writes. */
import type { Cursor } from '../../cursor/cursor.js';
import { stringNode } from '../../yaml/data.js';
import { attempt, needsPerson } from '../manual-step.js';
import type { Matcher } from './matcher.js';
import { movedPath, portFieldsAt, reshapedBy } from './paths.js';
import { followSelector } from './targets.js';

function followFieldPath(path: Cursor, selector: Cursor, matcher: Matcher | undefined): void {
  for (const reshaped of reshapedBy([{ matcher, selector: selector.value }], path)) {
    const { text = '' } = path;
    let moved = movedPath(path, '.', reshaped);
    if (moved === text) continue;
    if (text.endsWith('.servicePort')) {
      const [field, other] = portFieldsAt(text.match(/[^.[\]]+/g) ?? [], reshaped);
      if (!field || other) throw needsPerson(path, 'choose service.port.number or service.port.name for servicePort');
      moved += `.${field}`;
    }
    path.set(stringNode(moved));
  }
}

function follow(selector: Cursor, paths: Cursor[], matcher: Matcher | undefined): void {
  if (!selector.exists()) return;
  attempt(selector, String(selector), () => {
    for (const path of paths) followFieldPath(path, selector, matcher);
    followSelector(selector, matcher);
  });
}

export function followReplacement(replacement: Cursor, matcher: Matcher | undefined): void {
  follow(replacement.key('source'), [replacement.key('source', 'fieldPath')], matcher);
  for (const target of replacement.key('targets').children()) {
    follow(target.key('select'), target.key('fieldPaths').children(), matcher);
    for (const rejected of target.key('reject').children()) follow(rejected, [], matcher);
  }
}

export function followVar(variable: Cursor, matcher: Matcher | undefined): void {
  const paths = ['fieldpath', 'fieldPath'].map((key) => variable.key('fieldref', key));
  follow(variable.key('objref'), paths, matcher);
}

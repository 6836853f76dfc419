/** The parts of a resource that the verbs work on, and the checks of what they are given. */
import type { Cursor } from '../../cursor/cursor.js';
import { requireNotActionOutput } from '../../cursor/guards/action-output.js';
import { isApiResource } from '../../cursor/scope.js';
import type { Check } from '../../schema/names.js';
import { allowingPlaceholders } from '../../schema/placeholders.js';
import { describeResource } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { stringNode } from '../../yaml/data.js';
import { hasAction } from '../../yaml/template/actions.js';

export function requireForm(what: string, text: string, check: Check): void {
  const problem = allowingPlaceholders(check)(text);
  if (problem) throw new KyeditError('BAD_VALUE', `${what} ${problem}`);
}

/** Like `requireForm`, but a value with an action in it passes if the returned check then finds a template. */
export function requireFormOrAction(what: string, text: string | undefined, check: Check): (root: Cursor) => void {
  if (text !== undefined && !hasAction(text)) requireForm(what, text, check);
  return (root) => {
    if (text?.includes('{{') && !root.scope.draft.document.template) requireForm(what, text, check);
  };
}

export function setText(cursor: Cursor, text: string): boolean {
  return cursor.set(stringNode(text));
}

/** Refuses what is not an object of the API, such as a values file or a kustomization. */
export function metadataOf(root: Cursor): Cursor {
  if (isApiResource(root.scope)) return root.key('metadata');
  throw root.error('WRONG_KIND', `${describeResource(root.scope.resource)} is not a Kubernetes object with metadata`);
}

/** The items of a list whose `name` is this, for their removal. One that an action writes is refused. */
export function itemsNamed(list: Cursor, name: string): Cursor[] {
  const items = list.matching('name', name);
  requireNotActionOutput(items[0]);
  return items.filter((item) => item.entry);
}

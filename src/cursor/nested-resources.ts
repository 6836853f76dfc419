/** Finds the nested resources that a selection names by their kind. */
import { isNestedResource, nestedEntries } from '../schema/nested.js';
import { resourceAt, type Resource } from '../schema/resource.js';
import { keyText } from '../yaml/lookup.js';
import type { Entry } from '../yaml/nodes.js';
import { Cursor, type ExistingCursor } from './cursor.js';
import { documentsInString } from './embedded.js';

/** A resource for an edit or a query, which may be nested in a top-level resource. */
export interface Candidate {
  /** A document, or an item of a List. */
  outer: Resource;
  resource: Resource;
  /** Identifies the resource during an edit. Entries inside a string cannot, as the string is parsed anew each time. */
  identity: { entry: Entry; position: string };
  /** The candidate's root, given the root of `outer`. Opens the strings on the way. */
  open(outerRoot: ExistingCursor): ExistingCursor;
}

const itself = (root: ExistingCursor): ExistingCursor => root;

export function candidateOf(resource: Resource): Candidate {
  return { outer: resource, resource, identity: { entry: resource.entry, position: '' }, open: itself };
}

/** The positions that lead from `top` down to `entry`. */
function routeTo(entry: Entry, top: Entry): (string | number)[] {
  const route: (string | number)[] = [];
  for (let at = entry; at !== top && at.parent?.owner; at = at.parent.owner) {
    route.unshift(keyText(at) ?? at.parent.entries.indexOf(at));
  }
  return route;
}

function follow(root: Cursor, route: (string | number)[]): Cursor {
  return route.reduce((cursor, step) => (typeof step === 'number' ? cursor.index(step) : cursor.key(step)), root);
}

type RulesOut = (text: string) => boolean;

function identityBelow({ identity }: Candidate, entry: Entry, step: string): Candidate['identity'] {
  const isInString = identity.position !== '';
  if (isInString) return { entry: identity.entry, position: `${identity.position}/${step}` };
  return { entry, position: entry.value.kind === 'scalar' ? step : '' };
}

function* inString(within: Candidate, root: ExistingCursor, entry: Entry, rulesOut: RulesOut): Generator<Candidate> {
  const route = routeTo(entry, within.resource.entry);
  for (const [index, innerRoot] of documentsInString(follow(root, route)).entries()) {
    const inner: Candidate = {
      outer: within.outer,
      resource: innerRoot.scope.resource,
      identity: identityBelow(
        within,
        entry,
        within.identity.position === '' ? `::${index}` : `${route.join('/')}::${index}`,
      ),
      open: (outerRoot) => documentsInString(follow(within.open(outerRoot), route))[index]!,
    };
    if (isNestedResource(innerRoot.value)) yield inner;
    yield* nestedIn(inner, innerRoot, rulesOut);
  }
}

function* nestedIn(within: Candidate, root: ExistingCursor, rulesOut: RulesOut): Generator<Candidate> {
  const { entry: top, document } = within.resource;
  for (const entry of [...nestedEntries(top.value)]) {
    if (entry.value.kind === 'scalar') {
      if (!rulesOut(entry.value.text)) yield* inString(within, root, entry, rulesOut);
      continue;
    }
    const route = routeTo(entry, top);
    yield {
      outer: within.outer,
      resource: resourceAt(document, entry),
      identity: identityBelow(within, entry, route.join('/')),
      open(outerRoot) {
        const { scope, entry: found = entry } = follow(within.open(outerRoot), route);
        return Cursor.root({ ...scope, resource: resourceAt(scope.draft.document, found) });
      },
    };
  }
}

/** A nested resource has an `apiVersion` of its own. Asking the text spares reading what was only skimmed. */
export function mayHoldNested({ document, entry, apiVersion }: Resource): boolean {
  const text = entry.parent ? document.text.slice(entry.start, entry.end) : document.text;
  return apiVersion === undefined
    ? text.includes('apiVersion')
    : text.indexOf('apiVersion') < text.lastIndexOf('apiVersion');
}

/** Every resource that is nested in the root's, at any depth. Strings that `rulesOut` are not read. */
export function nestedCandidates(root: ExistingCursor, rulesOut: RulesOut): Iterable<Candidate> {
  const { resource } = root.scope;
  return mayHoldNested(resource) ? nestedIn(candidateOf(resource), root, rulesOut) : [];
}

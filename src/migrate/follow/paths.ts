/** A path into a resource follows a field that moved: a JSON pointer, or the `fieldPath` of a replacement or var. */
import type { Cursor } from '../../cursor/cursor.js';
import { successorOf } from '../../schema/old-versions.js';
import { itemsAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { typeOf } from '../../yaml/scalars.js';
import type { WrittenResource } from '../builds/written-resource.js';
import { needsPerson } from '../manual-step.js';
import { changesVersion } from './final-version.js';
import { MOVED_FIELDS, type KindChanges } from './moved-fields.js';
import { matchesAsWritten, matchesInAnyVersion, unknownSourcesOf, type SelectorUse } from './matcher.js';
import { oldVersionsNamedBy } from './targets.js';

/** The resources that a path leads into, where they change shape. */
export interface Reshaped {
  changes: KindChanges;
  /** Empty if the resources are not in local files. */
  resources: WrittenResource[];
  /** Whether the path also leads into resources that keep their shape. */
  isMixed: boolean;
}

function changesOf(apiVersion: string | undefined, kind: string = ''): KindChanges | undefined {
  const changes = Object.hasOwn(MOVED_FIELDS, kind) && successorOf(apiVersion, kind) ? MOVED_FIELDS[kind] : undefined;
  return (changes?.from ?? apiVersion) === apiVersion ? changes : undefined;
}

export function reshapedBy(uses: SelectorUse[], { scope }: Cursor): Reshaped[] {
  const all = uses.flatMap(({ matcher, selector }): { changes?: KindChanges; written?: WrittenResource }[] => {
    const matches = matchesAsWritten(selector, matcher);
    if (matches.length > 0) {
      return matches.map((written) => {
        const { apiVersion, kind } = written.resource;
        return { written, changes: changesVersion(written, scope) ? changesOf(apiVersion, kind) : undefined };
      });
    }
    if (unknownSourcesOf(matcher).length || matchesInAnyVersion(selector, matcher).length > 0) return [];
    return oldVersionsNamedBy(selector).map(({ apiVersion, kind }) => ({ changes: changesOf(apiVersion, kind) }));
  });
  return [...new Set(all.flatMap(({ changes }) => changes ?? []))].map((changes) => ({
    changes,
    resources: all.flatMap((match) => (match.changes === changes && match.written) || []),
    isMixed: all.some((match) => match.changes !== changes),
  }));
}

export const startsLike = (keys: string[], pattern: string[]): boolean =>
  keys.slice(0, pattern.length).every((key, at) => pattern[at] === '*' || pattern[at] === key);

function valueUnder(node: Value | undefined, [key, ...rest]: string[]): Value | undefined {
  if (key === undefined) return node;
  return valueUnder(node?.kind === 'seq' ? itemsAt(node)[Number(key.replace(/[[\]]/g, ''))] : valueAt(node, key), rest);
}

export const portFieldFor = (port: Value): string => (typeOf(port) === 'integer' ? 'number' : 'name');

/** Whether the ports that the path leads to are given by `number` or `name`. */
export function portFieldsAt(keys: string[], { resources }: Reshaped): string[] {
  const ports = resources.flatMap(({ resource }) => valueUnder(valueAt(resource.entry.value), keys) ?? []);
  return [...new Set(ports.map(portFieldFor))];
}

export function requireOneShape(at: Cursor, { isMixed }: Reshaped): void {
  if (isMixed)
    throw needsPerson(
      at,
      'this path is for resources that change shape and for resources that do not; write an entry for each group',
    );
}

/** The text at the cursor with its moved fields renamed. `separator` is `/` or `.`. */
export function movedPath(at: Cursor, separator: string, reshaped: Reshaped): string {
  let path = at.text ?? '';
  for (const { under, key, to } of reshaped.changes.fields) {
    const steps = [...path.matchAll(separator === '/' ? /[^/]+/g : /\[[^\]]*\]|[^.[\]]+/g)];
    const step = steps[under.length];
    if (
      step?.[0] !== key ||
      !startsLike(
        steps.map(([text]) => text),
        under,
      )
    )
      continue;
    requireOneShape(at, reshaped);
    const hasManyVersions =
      reshaped.resources.length === 0 ||
      reshaped.resources.some(({ resource }) => itemsAt(resource.entry.value, 'spec', 'versions').length > 1);
    if (!to || (to[0] === 'versions' && hasManyVersions)) {
      throw needsPerson(at, `${key} has no single equivalent in the new version; rewrite this path`);
    }
    path = path.slice(0, step.index) + to.join(separator) + path.slice(step.index + key.length);
  }
  return path;
}

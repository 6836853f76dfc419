/** A strategic merge patch moves only with the resources that it patches. */
import type { Cursor } from '../../cursor/cursor.js';
import { fromData } from '../../yaml/data.js';
import { contextOf, entriesNaming } from '../builds/lookup.js';
import { needsPerson } from '../manual-step.js';
import { whyNotMigrated, whyVersionUnknown } from './final-version.js';
import { matcherOf, matchesAsWritten, unknownSourcesOf } from './matcher.js';
import { warnIfSourceUnknown } from './targets.js';

export function requireResourceMoves(patch: Cursor, successor: string): void {
  const { scope } = patch;
  const { holder, outermost, resource } = scope;
  const field = patch.key('apiVersion');
  const context = outermost && contextOf(scope, outermost);
  const ownTarget = holder?.name === 'patch' ? holder.parent?.key('target').value : undefined;
  const inlineEntries = context ? [{ context, field: 'patches' as const, target: ownTarget }] : [];
  if (holder && !ownTarget) warnIfSourceUnknown(field, matcherOf(scope, context, 'patches'), successor);
  const { apiVersion, kind, name } = resource;
  for (const entry of holder ? inlineEntries : entriesNaming(scope)) {
    // A patch with no target finds its resource by any earlier name, as a replacement does.
    const matcher = matcherOf(scope, entry.context, entry.target ? entry.field : 'replacements');
    const matches = matchesAsWritten(entry.target ?? fromData({ apiVersion, kind, name }), matcher);
    const left = matches.map((written) => whyNotMigrated(written, scope)).find(Boolean);
    if (left) throw needsPerson(field, left);
    const unknownSources = matches.length === 0 ? unknownSourcesOf(matcher) : [];
    if (unknownSources.length > 0) throw needsPerson(field, whyVersionUnknown(unknownSources));
  }
}

/** A selector follows its resources to their new version, if the selector then matches the same resources. */
import type { Cursor } from '../../cursor/cursor.js';
import { matchesField } from '../../repository/patch-files.js';
import { oldVersions, type OldVersion } from '../../schema/old-versions.js';
import { describeResource } from '../../schema/resource.js';
import { stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import type { WrittenResource } from '../builds/written-resource.js';
import { needsPerson } from '../manual-step.js';
import { finalVersionOf, changesVersion, whyNotMigrated, whyVersionUnknown } from './final-version.js';
import {
  partsOf,
  matchesVersion,
  matchesInAnyVersion,
  unknownSourcesOf,
  versionTestOf,
  type Matcher,
  type VersionTest,
} from './matcher.js';

/** The removed versions that a selector names: it matches the removed version, and not the successor. */
export function oldVersionsNamedBy(selector: Value | undefined): OldVersion[] {
  const test = versionTestOf(selector);
  const kind = textAt(selector, 'kind');
  if (!(test.group && test.version) && !(kind && (test.group || test.version))) return [];
  return oldVersions().filter(
    (old) =>
      !old.isDue &&
      old.successor &&
      matchesField(kind, old.kind) &&
      matchesVersion(test, old.apiVersion) &&
      !matchesVersion(test, old.successor),
  );
}

/** A part stays if the selector leaves the part out, or the successor matches the part already. */
function movedTest(test: VersionTest, successor: string): VersionTest {
  const { group, version } = partsOf(successor);
  return {
    group: matchesField(test.group, group) ? test.group : group,
    version: matchesField(test.version, version) ? test.version : version,
  };
}

function writeVersion(selector: Cursor, successor: string): void {
  if (selector.key('apiVersion').text) {
    selector.key('apiVersion').set(stringNode(successor));
    return;
  }
  for (const [key, text] of Object.entries(movedTest(versionTestOf(selector.value), successor))) {
    if (text) selector.key(key).set(stringNode(text));
  }
}

/** A chart, or another repository, is beyond what kyedit can see. */
export function warnIfSourceUnknown(at: Cursor, matcher: Matcher | undefined, successor: string): void {
  const { kind, apiVersion } = at.scope.outermost ?? at.scope.resource;
  if (matcher || !apiVersion?.includes('.toolkit.fluxcd.io/')) return;
  const source = kind === 'HelmRelease' ? 'the chart renders' : 'the source has';
  at.report('migration-check', `this patch is for ${successor} now; check that ${source} that version`);
}

function followUnmatched(selector: Cursor, candidates: WrittenResource[], matcher: Matcher | undefined): void {
  const [successor, other] = new Set(oldVersionsNamedBy(selector.value).map((old) => old.successor));
  if (!successor) return;
  if (unknownSourcesOf(matcher).length) throw needsPerson(selector, whyVersionUnknown(unknownSourcesOf(matcher)));
  if (other) throw needsPerson(selector, `the matching kinds moved to ${successor} and ${other}; name the kind`);
  const test = movedTest(versionTestOf(selector.value), successor);
  const newMatch = candidates.find((written) => matchesVersion(test, finalVersionOf(written, selector.scope)));
  if (newMatch) {
    const name = describeResource(newMatch.resource);
    throw needsPerson(
      selector,
      `the selector matches nothing, and with ${successor} would match ${name}; change or remove the selector`,
    );
  }
  warnIfSourceUnknown(selector, matcher, successor);
  writeVersion(selector, successor);
}

export function followSelector(selector: Cursor, matcher: Matcher | undefined): void {
  const { scope, value } = selector;
  const test = versionTestOf(value);
  if (!test.group && !test.version) return;
  const candidates = matchesInAnyVersion(value, matcher);
  const matches = candidates.filter(({ resource }) => matchesVersion(test, resource.apiVersion));
  const changedMatch = (next: VersionTest): WrittenResource | undefined =>
    candidates.find((written) => matches.includes(written) !== matchesVersion(next, finalVersionOf(written, scope)));
  const isOld = oldVersionsNamedBy(value).length > 0;
  if (matches.length === 0 && isOld) return followUnmatched(selector, candidates, matcher);
  const left = isOld && matches.map((written) => whyNotMigrated(written, scope)).find(Boolean);
  if (left) throw needsPerson(selector, left);
  if (!changedMatch(test)) return;
  const migrated = matches.find((written) => changesVersion(written, scope));
  const successor = migrated && finalVersionOf(migrated, scope);
  const changed = changedMatch(successor ? movedTest(test, successor) : test);
  if (changed) {
    const verb = matches.includes(changed) ? 'no longer' : 'also';
    throw needsPerson(
      selector,
      `with the new versions the selector would ${verb} match ${describeResource(changed.resource)}; select the resources by name`,
    );
  }
  if (unknownSourcesOf(matcher).length && !textAt(value, 'name'))
    throw needsPerson(selector, whyVersionUnknown(unknownSourcesOf(matcher)));
  if (successor) writeVersion(selector, successor);
}

/** A selector follows its resources to their new version, if it then picks the same ones. */
import type { Cursor } from '../../cursor/cursor.js';
import { matchesField } from '../../repository/patch-files.js';
import { oldVersions, type OldVersion } from '../../schema/old-versions.js';
import { describeResource } from '../../schema/resource.js';
import { stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import type { WrittenResource } from '../builds/written-resource.js';
import { needsPerson } from '../manual-step.js';
import { finalVersionOf, moves, whyLeft, whyRemote } from './forecast.js';
import { partsOf, passes, matchesInAnyVersion, unknownSourcesOf, versionTestOf, type Matcher, type VersionTest } from './matcher.js';

/** The removed versions that a selector spells out, in that it would not pick their successors. */
export function oldVersionsNamedBy(selector: Value | undefined): OldVersion[] {
  const test = versionTestOf(selector);
  const kind = textAt(selector, 'kind');
  if (!(test.group && test.version) && !(kind && (test.group || test.version))) return [];
  return oldVersions().filter(
    (old) =>
      !old.isDue &&
      old.successor &&
      matchesField(kind, old.kind) &&
      passes(test, old.apiVersion) &&
      !passes(test, old.successor),
  );
}

/** What it does not test, or passes already, stays. */
function movedTest(test: VersionTest, successor: string): VersionTest {
  const { group, version } = partsOf(successor);
  return {
    group: matchesField(test.group, group) ? test.group : group,
    version: matchesField(test.version, version) ? test.version : version,
  };
}

function write(selector: Cursor, successor: string): void {
  if (selector.key('apiVersion').text) {
    selector.key('apiVersion').set(stringNode(successor));
    return;
  }
  for (const [key, text] of Object.entries(movedTest(versionTestOf(selector.value), successor))) {
    if (text) selector.key(key).set(stringNode(text));
  }
}

/** A chart, or another repository, is beyond what kyedit can see. */
export function warnIfUnseen(at: Cursor, matcher: Matcher | undefined, successor: string): void {
  const { kind, apiVersion } = at.scope.outermost ?? at.scope.resource;
  if (matcher || !apiVersion?.includes('.toolkit.fluxcd.io/')) return;
  const source = kind === 'HelmRelease' ? 'the chart renders' : 'the source has';
  at.report('migration-check', `this patch is for ${successor} now; see that ${source} that version`);
}

function followByTable(selector: Cursor, candidates: WrittenResource[], matcher: Matcher | undefined): void {
  const [successor, other] = new Set(oldVersionsNamedBy(selector.value).map((old) => old.successor));
  if (!successor) return;
  if (unknownSourcesOf(matcher).length) throw needsPerson(selector, whyRemote(unknownSourcesOf(matcher)));
  if (other) throw needsPerson(selector, `its kinds went to ${successor} and ${other}; name the kind`);
  const test = movedTest(versionTestOf(selector.value), successor);
  const woken = candidates.find((written) => passes(test, finalVersionOf(written, selector.scope)));
  if (woken) {
    const name = describeResource(woken.resource);
    throw needsPerson(
      selector,
      `it matches nothing, and with ${successor} would match ${name}; change it or remove it`,
    );
  }
  warnIfUnseen(selector, matcher, successor);
  write(selector, successor);
}

export function followSelector(selector: Cursor, matcher: Matcher | undefined): void {
  const { scope, value } = selector;
  const test = versionTestOf(value);
  if (!test.group && !test.version) return;
  const candidates = matchesInAnyVersion(value, matcher);
  const matches = candidates.filter(({ resource }) => passes(test, resource.apiVersion));
  const changedBy = (next: VersionTest): WrittenResource | undefined =>
    candidates.find((written) => matches.includes(written) !== passes(next, finalVersionOf(written, scope)));
  const isOld = oldVersionsNamedBy(value).length > 0;
  if (matches.length === 0 && isOld) return followByTable(selector, candidates, matcher);
  const left = isOld && matches.map((written) => whyLeft(written, scope)).find(Boolean);
  if (left) throw needsPerson(selector, left);
  if (!changedBy(test)) return;
  const mover = matches.find((written) => moves(written, scope));
  const successor = mover && finalVersionOf(mover, scope);
  const changed = changedBy(successor ? movedTest(test, successor) : test);
  if (changed) {
    const verb = matches.includes(changed) ? 'no longer' : 'also';
    throw needsPerson(
      selector,
      `with the new versions it would ${verb} match ${describeResource(changed.resource)}; name its resources`,
    );
  }
  if (unknownSourcesOf(matcher).length && !textAt(value, 'name')) throw needsPerson(selector, whyRemote(unknownSourcesOf(matcher)));
  if (successor) write(selector, successor);
}

/** A selector follows its resources to their new version, if it then picks the same ones. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Build, BuiltResource } from '../../schema/build.js';
import { oldVersions, type OldVersion } from '../../schema/old-versions.js';
import { describeResource } from '../../schema/resource.js';
import { stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { needsPerson } from '../manual-step.js';
import { finalVersionOf, moves, whyLeft, whyRemote } from './forecast.js';
import { fits, partsOf, passes, pickedInAnyVersion, versionTestOf, type VersionTest } from './selectors.js';

/** The removed versions that a selector spells out, in that it would not pick their successors. */
export function oldVersionsNamedBy(selector: Value | undefined): OldVersion[] {
  const test = versionTestOf(selector);
  const kind = textAt(selector, 'kind');
  if (!(test.group && test.version) && !(kind && (test.group || test.version))) return [];
  return oldVersions().filter(
    (old) =>
      !old.isDue &&
      old.successor &&
      fits(kind, old.kind) &&
      passes(test, old.apiVersion) &&
      !passes(test, old.successor),
  );
}

/** What it does not test, or passes already, stays. */
function movedTest(test: VersionTest, successor: string): VersionTest {
  const { group, version } = partsOf(successor);
  return {
    group: fits(test.group, group) ? test.group : group,
    version: fits(test.version, version) ? test.version : version,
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
export function warnIfUnseen(at: Cursor, build: Build | undefined, successor: string): void {
  const { kind, apiVersion } = at.scope.outermost ?? at.scope.resource;
  if (build || !apiVersion?.includes('.toolkit.fluxcd.io/')) return;
  const source = kind === 'HelmRelease' ? 'the chart renders' : 'the source has';
  at.note('warning', `this patch is for ${successor} now; see that ${source} that version`);
}

function followByTable(selector: Cursor, candidates: BuiltResource[], build: Build | undefined): void {
  const [successor, other] = new Set(oldVersionsNamedBy(selector.value).map((old) => old.successor));
  if (!successor) return;
  if (build?.remotes.length) throw needsPerson(selector, whyRemote(build.remotes));
  if (other) throw needsPerson(selector, `its kinds went to ${successor} and ${other}; name the kind`);
  const test = movedTest(versionTestOf(selector.value), successor);
  const woken = candidates.find((built) => passes(test, finalVersionOf(built, selector.scope)));
  if (woken) {
    const name = describeResource(woken.resource);
    throw needsPerson(
      selector,
      `it matches nothing, and with ${successor} would match ${name}; change it or remove it`,
    );
  }
  warnIfUnseen(selector, build, successor);
  write(selector, successor);
}

export function followSelector(selector: Cursor, build: Build | undefined): void {
  const { scope, value } = selector;
  const test = versionTestOf(value);
  if (!test.group && !test.version) return;
  const candidates = pickedInAnyVersion(value, build);
  const picked = candidates.filter(({ resource }) => passes(test, resource.apiVersion));
  const changedBy = (next: VersionTest): BuiltResource | undefined =>
    candidates.find((built) => picked.includes(built) !== passes(next, finalVersionOf(built, scope)));
  const isOld = oldVersionsNamedBy(value).length > 0;
  if (picked.length === 0 && isOld) return followByTable(selector, candidates, build);
  const left = isOld && picked.map((built) => whyLeft(built, scope)).find(Boolean);
  if (left) throw needsPerson(selector, left);
  if (!changedBy(test)) return;
  const mover = picked.find((built) => moves(built, scope));
  const successor = mover && finalVersionOf(mover, scope);
  const changed = changedBy(successor ? movedTest(test, successor) : test);
  if (changed) {
    const verb = picked.includes(changed) ? 'no longer' : 'also';
    throw needsPerson(
      selector,
      `with the new versions it would ${verb} match ${describeResource(changed.resource)}; name its resources`,
    );
  }
  if (build?.remotes.length && !textAt(value, 'name')) throw needsPerson(selector, whyRemote(build.remotes));
  if (successor) write(selector, successor);
}

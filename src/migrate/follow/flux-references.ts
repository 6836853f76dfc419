/** A Flux resource's reference follows the referenced resource to the new version, unless that resource is not migrated. */
import type { Cursor } from '../../cursor/cursor.js';
import { successorOf } from '../../schema/old-versions.js';
import { fileOf } from '../builds/lookup.js';
import { resourcesInRun } from '../builds/written-resource.js';
import { attempt, needsPerson } from '../manual-step.js';
import { followVersion } from '../references.js';
import { whyNotMigrated } from './final-version.js';

/** Under `spec`. */
const REFERENCES = [['sourceRef'], ['chartRef'], ['chart', 'spec', 'sourceRef']];
const LISTS = ['healthChecks', 'healthCheckExprs', 'eventSources', 'resources'];

function follow(reference: Cursor): void {
  const { scope } = reference;
  const [apiVersion, kind, name, namespace] = ['apiVersion', 'kind', 'name', 'namespace'].map(
    (key) => reference.key(key).text,
  );
  if (kind === undefined || !successorOf(apiVersion, kind)) return;
  const file = fileOf(scope);
  const left = (file ? resourcesInRun(file.repository, kind) : [])
    .filter(({ resource }) => resource.name === name && resource.apiVersion === apiVersion)
    .filter(({ resource }) => !namespace || (resource.namespace ?? namespace) === namespace)
    .map((written) => whyNotMigrated(written, scope))
    .find(Boolean);
  attempt(reference, String(reference), () => {
    if (left) throw needsPerson(reference, left);
    followVersion(reference);
  });
}

export function followFluxReferences(spec: Cursor): void {
  for (const keys of REFERENCES) follow(spec.key(...keys));
  for (const list of LISTS) spec.key(list).children().forEach(follow);
}

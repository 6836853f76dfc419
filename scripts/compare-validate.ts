/** Compares `validate` with a real server's strict dry run, on each built-in resource in a folder. */
import { execFileSync } from 'node:child_process';
import { KyeditError } from '../src/support/errors.js';
import { readTextFile } from '../src/files/read.js';
import { findTargets } from '../src/files/targets.js';
import { Catalog } from '../src/schema/catalog.js';
import { describeResource, groupOf, KUSTOMIZE_GROUP, resourcesOf, type Resource } from '../src/schema/resource.js';
import { printJson } from '../src/yaml/print/flow.js';
import { Source } from '../src/yaml/source.js';
import { startCluster } from './cluster/start.js';

const WANTED_CATCH_RATE = 0.9;
const folder = process.argv[2]!;
const catalog = new Catalog();
const served = catalog.kinds().filter(([id, { mayBeOutdated }]) => !mayBeOutdated && groupOf(id) !== KUSTOMIZE_GROUP);
const groups = new Set(['extensions', ...served.map(([id]) => groupOf(id.split(' ')[0]))]);

function builtInResources(file: string): Resource[] {
  const isBuiltIn = ({ apiVersion, kind }: Resource): boolean =>
    kind !== undefined &&
    apiVersion !== undefined &&
    groups.has(groupOf(apiVersion)) &&
    !/fluxcd|^[^/]*[^v\d/]$/.test(apiVersion);
  try {
    return [...new Source(readTextFile(file).text, { file }).documents()].flatMap(resourcesOf).filter(isBuiltIn);
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}

function findings(): { file: string; line: number; level: string; message: string }[] {
  const words = ['bin/kyedit.js', 'validate', folder, '-o', 'json'];
  try {
    return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' })).findings;
  } catch (error) {
    return JSON.parse((error as { stdout: string }).stdout || '{"findings":[]}').findings;
  }
}

const errors = findings().filter(({ level }) => level === 'error');
// Admission is about the state of a cluster, not about the file.
const cluster = await startCluster({ flags: { 'disable-admission-plugins': 'ServiceAccount,Priority,RuntimeClass' } });

/** The server's reason, if it refuses. */
async function refusal({ apiVersion, kind, namespace = 'default', entry }: Resource): Promise<string | undefined> {
  const record = catalog.record(apiVersion!, kind!);
  if (!record) return 'no such kind';
  await cluster.send('POST', '/api/v1/namespaces', JSON.stringify({ metadata: { name: namespace } }));
  const scope = record.namespaced ? `/namespaces/${encodeURIComponent(namespace)}` : '';
  const path = `/${apiVersion === 'v1' ? 'api' : 'apis'}/${apiVersion}${scope}/${record.plural}`;
  const { status, text } = await cluster.send(
    'POST',
    `${path}?dryRun=All&fieldValidation=Strict`,
    printJson(entry.value),
  );
  return status < 300 || status === 409 ? undefined : text.replace(/^.*?"message":"|","reason".*/gs, '').slice(0, 300);
}

const matches = { accepted: 0, wronglyFaulted: 0, refused: 0, caught: 0 };
for (const { name } of await findTargets([folder])) {
  for (const resource of name.includes('/templates/') ? [] : builtInResources(name)) {
    const { document, entry } = resource;
    const [first, last] = [entry.start, entry.end].map((at) => document.source.locationOf(document.offset + at).line!);
    const ours = errors.find(({ file, line }) => file === name && line >= first! && line <= last!);
    const theirs = await refusal(resource);
    matches[theirs ? 'refused' : 'accepted']++;
    if (ours) matches[theirs ? 'caught' : 'wronglyFaulted']++;
    if (!ours !== !theirs)
      console.log(`${name} ${describeResource(resource)}\n  ${ours ? `kyedit: ${ours.message}` : `server: ${theirs}`}`);
  }
}
cluster.stop();
console.log(`the server accepts ${matches.accepted}, of which validate faults ${matches.wronglyFaulted}`);
console.log(`the server refuses ${matches.refused}, of which validate faults ${matches.caught}`);
const agrees =
  matches.accepted > 0 && matches.wronglyFaulted === 0 && matches.caught >= WANTED_CATCH_RATE * matches.refused;
process.exitCode = agrees ? 0 : 1;

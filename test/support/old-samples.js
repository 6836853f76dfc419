/** A resource of every kind and version that `migrate` moves. */
import { readFileSync } from 'node:fs';
import { convert, get } from '../../src/index.ts';
import { oldVersions } from '../../src/schema/old-versions.ts';

const BODIES = get(readFileSync('test/migrating/samples.yaml', 'utf8'), '.');

export const OLD_SAMPLES = oldVersions()
  .filter(({ successor, isDue }) => successor && !isDue)
  .map((old) => {
    const { apiVersion, kind } = old;
    const body = BODIES[`${kind} ${apiVersion}`] ?? BODIES[kind];
    if (!body) throw new Error(`test/migrating/samples.yaml has no ${kind}`);
    const json = JSON.stringify({ apiVersion, kind, metadata: { name: 'sample' }, ...body }, null, 2);
    return { ...old, name: `${apiVersion} ${kind}`, json, yaml: convert(json, { output: 'yaml' }) };
  });

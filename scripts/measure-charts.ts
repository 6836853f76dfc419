/**
 * Edits each template of the given chart folders, and compares what `helm template` renders before and after.
 * Usage: tsx scripts/measure-charts.ts [--verbose] [--only=EDIT,...] CHART...
 * HELM names the program. The folders are not changed.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { edit, editFiles, getAll, KyeditError, type Operation } from '../src/index.js';
import { duplicateKeys } from '../src/yaml/lookup.js';
import { Source } from '../src/yaml/source.js';

const EDITS: Record<string, Operation> = {
  annotate: { op: 'annotate', set: { probe: 'x' } },
  'annotate --pods': { op: 'annotate', set: { probe: 'x' }, pods: true },
  label: { op: 'label', set: { probe: 'x' } },
  'label (a usual key)': { op: 'label', set: { 'app.kubernetes.io/name': 'x' } },
  set: { op: 'set', path: '@pod.priorityClassName', value: 'probe' },
  unset: { op: 'unset', path: '@pod.securityContext' },
  env: { op: 'env', set: { PROBE: 'x' }, container: '*' },
  volume: { op: 'volume-add', name: 'probe', emptyDir: true, mount: '/probe', container: '*' },
  image: { op: 'image', image: 'probe.example/probe:1', container: '*' },
  patch: { op: 'patch', patch: { metadata: { labels: { probe: 'x' }, annotations: { probe: 'x' } } } },
};

interface Rendered {
  file: string;
  text: string;
}

const isVerbose = process.argv.includes('--verbose');
const report = (line: string): void => void (isVerbose && console.log(line));

function render(chart: string): Rendered[] | string {
  const { status, stdout, stderr, error } = spawnSync(process.env.HELM ?? 'helm', ['template', 'r', chart], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  if (status !== 0) return stderr;
  return stdout.split(/^---\n(?=# Source: )/m).flatMap((text) => {
    const file = /^# Source: [^/]+\/(templates\/.*)/.exec(text)?.[1];
    return file && /^kind:/m.test(text) ? { file, text } : [];
  });
}

/** Without what differs from one rendering to the next, and with no difference between null and absent. */
function comparable(text: string): unknown {
  const [resource] = getAll(text, '.') as { kind?: string }[];
  const isRandom = (key: string): boolean =>
    /checksum|^caBundle$/i.test(key) || (resource?.kind === 'Secret' && key === 'data');
  const stable = JSON.stringify(resource, (key, value: unknown) =>
    value === null || isRandom(key) ? undefined : value,
  );
  return JSON.parse(stable.replace(/-[a-z]{5}-test"/g, '-test"'));
}

/** Whether each part is as it was or as it should be, as when an edit reaches some of the containers only. */
function isBetween(before: unknown, found: unknown, expected: unknown): boolean {
  if (isDeepStrictEqual(found, before) || isDeepStrictEqual(found, expected)) return true;
  if ([before, found, expected].some((part) => typeof part !== 'object')) return false;
  const [old = {}, now = {}, wanted = {}] = [before, found, expected] as Record<string, unknown>[];
  return Object.keys({ ...old, ...now }).every((key) => isBetween(old[key], now[key], wanted[key]));
}

const doubledKeys = (text: string): number => duplicateKeys(new Source(text, { template: false }).read(0).root).length;

/** The rendering with the edit made on it; undefined if the resource cannot take it. */
function expectedOf(text: string, operation: Operation): string | undefined {
  try {
    return edit(text, [operation], { template: false });
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

/** By file: what was said, if the edit was refused or warned of. */
async function editTemplates(chart: string, operation: Operation): Promise<Map<string, string>> {
  const said = new Map<string, string>();
  const names = readdirSync(join(chart, 'templates'), { recursive: true, encoding: 'utf8' });
  for (const file of names.filter((name) => /\.ya?ml$/.test(name)).map((name) => join('templates', name))) {
    try {
      const { notes } = await editFiles(join(chart, file), [operation], { all: true });
      const warning = notes.find(({ level }) => level === 'warning');
      if (warning) said.set(file, warning.message);
    } catch (error) {
      if (!(error instanceof KyeditError)) throw error;
      said.set(file, `${error.line}: ${error.reason}`);
    }
  }
  return said;
}

const only = process.argv
  .find((argument) => argument.startsWith('--only='))
  ?.slice('--only='.length)
  .split(',');
const chosen = Object.entries(EDITS).filter(([name]) => only?.includes(name) ?? true);
const totals = Object.fromEntries(
  chosen.map(([name]) => [name, { resources: 0, reached: 0, 'refused or warned': 0, wrong: 0 }]),
);

async function measure(chart: string, before: Rendered[], name: string, operation: Operation): Promise<void> {
  const copy = mkdtempSync(join(tmpdir(), 'kyedit-chart-'));
  cpSync(chart, copy, { recursive: true });
  const said = await editTemplates(copy, operation);
  const after = render(copy);
  rmSync(copy, { recursive: true });
  const total = totals[name];
  if (!total) return;
  if (typeof after === 'string') {
    total.wrong++;
    return console.log(`WRONG ${name} ${basename(chart)}: ${after}`);
  }
  const matching = (file: string, text: string): Rendered | undefined =>
    after.find((other) => other.file === file && isDeepStrictEqual(comparable(other.text), comparable(text)));
  for (const { file, text } of before) {
    const expected = expectedOf(text, operation);
    if (expected === undefined && (matching(file, text) || doubledKeys(text) > 0)) continue;
    total.resources++;
    const result = matching(file, expected ?? text);
    const where = `${name} ${basename(chart)}/${file}`;
    const isTold =
      said.has(file) &&
      after.some(
        (other) =>
          other.file === file && isBetween(comparable(text), comparable(other.text), comparable(expected ?? text)),
      );
    if (result && doubledKeys(result.text) <= doubledKeys(text)) total.reached++;
    else if (!result && isTold) {
      total['refused or warned']++;
      report(`${where}: ${said.get(file)}`);
    } else {
      total.wrong++;
      console.log(`WRONG ${where}: ${said.get(file) ?? 'nothing was said'}`);
    }
  }
}

for (const chart of process.argv.slice(2).filter((argument) => !argument.startsWith('--'))) {
  const before = render(chart);
  if (typeof before === 'string') console.log(`${chart} does not render: ${before}`);
  else for (const [name, operation] of chosen) await measure(chart, before, name, operation);
}
console.table(totals);
process.exitCode = Object.values(totals).some(({ wrong }) => wrong > 0) ? 1 : 0;

/**
 * Runs each command on large inputs, and fails if one takes more memory than docs/files.md promises.
 * `npm run bench:limits -- [COMMAND...] [--megabytes N] [--shape NAME]...`
 */
import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { parseAllDocuments } from 'yaml';
import { job, resourceAt } from './inputs.js';

const MEBIBYTE = 2 ** 20;
const boundFor = (bytes: number): number => 100 * MEBIBYTE + 10 * bytes;

interface Shape {
  file: string;
  head: string;
  /** Writes one resource of a stream in this shape. */
  item(text: string): string;
  separator: string;
  tail: string;
  /** One more item, for the middle of the file. */
  extra?: string;
}

const asItem = (text: string): string => `- ${text.replace(/^#.*\n/, '').replace(/\n(?=.)/g, '\n  ')}`;
const asJson = (text: string): string =>
  JSON.stringify(parseAllDocuments(text)[0]?.toJS(), null, 4).replace(/^/gm, ' '.repeat(8));

const LIST: Shape = {
  file: 'f.yaml',
  head: 'apiVersion: v1\nitems:\n',
  item: asItem,
  separator: '',
  tail: 'kind: List\nmetadata:\n  resourceVersion: ""\n',
};
const SHAPES: Record<string, Shape> = {
  stream: { file: 'f.yaml', head: '', item: (text) => text, separator: '---\n', tail: '' },
  list: LIST,
  'rare-list': {
    ...LIST,
    extra: 'apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: rare\ndata:\n  ? a\n  : &one !!str 1\n  b: *one\n',
  },
  json: {
    file: 'f.json',
    head: '{\n    "apiVersion": "v1",\n    "items": [\n',
    item: asJson,
    separator: ',\n',
    tail: '\n    ],\n    "kind": "List"\n}\n',
  },
};

/** The file's name goes after the first word. */
const COMMANDS: Record<string, string[]> = {
  label: ['label', '--all', 'team=core'],
  'set-one': ['set', '-s', 'Job/migrate', 'spec.backoffLimit=3'],
  'set-all': ['set', '-s', 'deploy', 'spec.replicas=9'],
  image: ['image', '-s', 'deploy', '--tag', '2.0'],
  replace: ['replace', '**', 'registry.example', 'mirror.example'],
  migrate: ['migrate'],
  'rm-one': ['rm', '-s', 'ConfigMap/app-5'],
  'rm-all': ['rm', '-s', 'Service'],
  mv: ['mv', 'ConfigMap/app-899', 'renamed'],
  split: ['split', '-s', 'Job', '--into', 'parts', '--dry-run'],
  'to-json': ['convert', '-o', 'json'],
  'to-yaml': ['convert', '-o', 'yaml'],
  get: ['get', 'metadata.name'],
  find: ['find', '**.image=*app-30:*'],
  ls: ['ls'],
  validate: ['validate'],
};

/** Each of the first resources is shaped once, and then repeated under other names. */
const DISTINCT = 300;

function textOf({ head, item, separator, tail, extra }: Shape, bytes: number): string {
  const models = Array.from({ length: DISTINCT }, (_, n) => item(resourceAt(n)));
  const items: string[] = [];
  for (let size = 0, n = 0; size < bytes; n++) {
    const text = (models[n % DISTINCT] ?? '').replaceAll(`app-${n % DISTINCT}`, `app-${n}`);
    items.push(text);
    size += Buffer.byteLength(text) + separator.length;
  }
  items.splice(items.length >> 1, 0, ...[job, ...(extra ? [extra] : [])].map(item));
  return head + items.join(separator) + tail;
}

/** It needs Linux. `maxRSS` would count the memory of this process too, from which the command is forked. */
const REPORT_USAGE = `import { readFileSync, writeFileSync } from 'node:fs';
process.on('exit', () => {
  const maxRSS = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
  writeFileSync('../usage.json', JSON.stringify({ ...process.resourceUsage(), maxRSS }));
});`;

/** Returns whether the command succeeded within the bound. The heap is capped, so that a miss cannot swamp the machine. */
function check(name: string, file: string, content: Buffer, [verb = '', ...words]: string[]): boolean {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-limits-'));
  try {
    const cwd = join(scratch, 'work');
    mkdirSync(cwd);
    writeFileSync(join(cwd, file), content);
    writeFileSync(join(scratch, 'usage.mjs'), REPORT_USAGE);
    const bound = boundFor(content.length) / MEBIBYTE;
    const flags = [
      `--max-old-space-size=${Math.ceil(2 * bound)}`,
      `--import=${pathToFileURL(join(scratch, 'usage.mjs'))}`,
    ];
    const output = openSync(join(scratch, 'output'), 'w');
    const { status, stderr } = spawnSync(process.execPath, [...flags, resolve('bin/kyedit.js'), verb, file, ...words], {
      cwd,
      stdio: ['ignore', output, 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    closeSync(output);
    if (status !== 0) {
      console.log(`| ${name} | failed: ${/FATAL.*/.exec(stderr)?.[0] ?? stderr.split('\n')[0]} |`);
      return false;
    }
    const usage = JSON.parse(readFileSync(join(scratch, 'usage.json'), 'utf8')) as NodeJS.ResourceUsage;
    const peak = usage.maxRSS / 1024;
    const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    console.log(
      `| ${name} | ${seconds.toFixed(1)} s | ${peak.toFixed(0)} of ${bound.toFixed(0)} MiB${peak > bound ? ', OVER' : ''} |`,
    );
    return peak <= bound;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { megabytes: { type: 'string', default: '40' }, shape: { type: 'string', multiple: true } },
});

function chosen<T>(table: Record<string, T>, names: string[] = []): [string, T][] {
  const unknown = names.find((name) => !(name in table));
  if (unknown) throw new Error(`there is no ${unknown}; choose from ${Object.keys(table).join(', ')}`);
  return Object.entries(table).filter(([name]) => names.length === 0 || names.includes(name));
}

console.log('| input and command | processor time | peak memory |\n|---|---|---|');
for (const [shapeName, shape] of chosen(SHAPES, values.shape)) {
  const content = Buffer.from(textOf(shape, Number(values.megabytes) * 1e6));
  for (const [name, words] of chosen(COMMANDS, positionals)) {
    if (!check(`${shapeName} ${name}`, shape.file, content, words)) process.exitCode = 1;
  }
}

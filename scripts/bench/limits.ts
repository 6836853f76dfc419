/**
 * Runs each command on large inputs, and fails if one takes more memory than docs/reference/files.md promises.
 * `npm run bench:limits -- [TRIAL...] [--megabytes N] [--shape NAME]... [--bin FILE]`
 * To see that a change keeps the results, compare the last column with that of another build, given by `--bin`.
 */
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { SHAPES, textOf } from './limits/inputs.js';
import { startServer } from './limits/server.js';
import { TRIALS, type Trial } from './limits/trials.js';

const MEBIBYTE = 2 ** 20;
const boundFor = (bytes: number): number => 100 * MEBIBYTE + 10 * bytes;

/** It needs Linux. `maxRSS` would count the memory of this process too, from which the command is forked. */
const REPORT_USAGE = `import { readFileSync, writeFileSync } from 'node:fs';
process.on('exit', () => {
  const maxRSS = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
  writeFileSync('../usage.json', JSON.stringify({ ...process.resourceUsage(), maxRSS }));
});`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: 'string', default: '40' },
    shape: { type: 'string', multiple: true },
    bin: { type: 'string', default: 'bin/kyedit.js' },
  },
});
const { server, kubeconfig } = await startServer();

/** Runs in `scratch/work`, and gives the exit status. The heap is capped, so that a miss cannot swamp the machine. */
async function runIn(scratch: string, file: string, words: string[], bound: number): Promise<number | null> {
  writeFileSync(join(scratch, 'usage.mjs'), REPORT_USAGE);
  writeFileSync(join(scratch, 'kubeconfig'), kubeconfig);
  const flags = [
    `--max-old-space-size=${Math.ceil(2 * bound)}`,
    `--import=${pathToFileURL(join(scratch, 'usage.mjs'))}`,
  ];
  const cwd = join(scratch, 'work');
  const stdio = [
    openSync(join(cwd, file), 'r'),
    ...['output', 'errors'].map((name) => openSync(join(scratch, name), 'w')),
  ];
  const env = { ...process.env, KUBECONFIG: join(scratch, 'kubeconfig') };
  const command = [resolve(values.bin), ...words.map((word) => (word === 'FILE' ? file : word))];
  const child = spawn(process.execPath, [...flags, ...command], { cwd, stdio, env });
  await once(child, 'exit');
  for (const descriptor of stdio) closeSync(descriptor);
  return child.exitCode;
}

/** Returns whether the command did its work within the bound. */
async function check(name: string, file: string, text: string, { words, files = {} }: Trial): Promise<boolean> {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-limits-'));
  try {
    mkdirSync(join(scratch, 'work'));
    for (const [path, content] of Object.entries({ ...files, [file]: text }))
      writeFileSync(join(scratch, 'work', path), content);
    const bound = boundFor(Buffer.byteLength(text)) / MEBIBYTE;
    const status = await runIn(scratch, file, words, bound);
    const read = (path: string): string =>
      existsSync(join(scratch, path)) ? readFileSync(join(scratch, path), 'utf8') : '';
    const errors = read('errors').replace(/127\.0\.0\.1:\d+/g, '');
    // Status 1 is an answer, as that of `diff`.
    if (status !== 0 && status !== 1) {
      console.log(`| ${name} | failed: ${/FATAL.*/.exec(errors)?.[0] ?? errors.trimEnd().split('\n').at(-1)} |`);
      return false;
    }
    const usage = JSON.parse(read('usage.json')) as NodeJS.ResourceUsage;
    const peak = usage.maxRSS / 1024;
    const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    const memory = `${peak.toFixed(0)} of ${bound.toFixed(0)} MiB${peak > bound ? ', OVER' : ''}`;
    const digest = createHash('sha256')
      .update(read('output'))
      .update(errors)
      .update(read(`work/${file}`))
      .digest('hex');
    console.log(`| ${name} | ${seconds.toFixed(1)} s | ${memory} | ${status}, ${digest.slice(0, 6)} |`);
    return peak <= bound;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function chosen<T>(table: Record<string, T>, names: string[] = []): [string, T][] {
  const unknown = names.find((name) => !(name in table));
  if (unknown) throw new Error(`there is no ${unknown}; choose from ${Object.keys(table).join(', ')}`);
  return Object.entries(table).filter(([name]) => names.length === 0 || names.includes(name));
}

console.log('| input and command | processor time | peak memory | status, digest of results |\n|---|---|---|---|');
for (const [shapeName, shape] of chosen(SHAPES, values.shape)) {
  const whole = textOf(shape, Number(values.megabytes) * 1e6);
  for (const [name, trial] of chosen(TRIALS, positionals)) {
    const text = trial.adapt ? trial.adapt(whole) : whole;
    if (text !== undefined && !(await check(`${shapeName} ${name}`, shape.file, text, trial))) process.exitCode = 1;
  }
}
server.close();

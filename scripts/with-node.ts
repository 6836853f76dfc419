/** `npm run with-node -- RELEASE COMMAND...` runs a command with another Node first on the `PATH`. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { nodeRelease } from './node-releases.js';

const versionIn = (file: string, pattern: RegExp): string | undefined => pattern.exec(readFileSync(file, 'utf8'))?.[1];

/** Each is read where it is promised, so that the checks follow a change there. */
const NAMED_RELEASES: Record<string, string | undefined> = {
  oldest: versionIn('package.json', /"node": "\^([\d.]+)/),
  image: versionIn('Dockerfile', /^FROM node:([\d.]+)/m),
  newest: 'latest',
};

const [release, command, ...words] = process.argv.slice(2);
if (release === undefined || command === undefined) {
  console.error(`usage: npm run with-node -- ${Object.keys(NAMED_RELEASES).join('|')}|VERSION COMMAND...`);
  process.exit(2);
}
const folder = dirname(nodeRelease(NAMED_RELEASES[release] ?? release));
console.error(`with the Node in ${folder}`);
const env = { ...process.env, PATH: `${folder}${delimiter}${process.env.PATH}` };
const { status, error } = spawnSync(command, words, { stdio: 'inherit', env });
if (error) throw error;
process.exit(status ?? 1);

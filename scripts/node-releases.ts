/** Fetches other releases of Node from npm, once for each machine. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { TOOL_CACHE } from './tool-cache.js';

const npm = (...words: string[]): string => execFileSync('npm', [...words, '--loglevel=error'], { encoding: 'utf8' });

/** `wanted` is a whole version, which needs no look-up, or a range or tag such as `24` or `latest`. */
function newestVersion(name: string, wanted: string): string {
  if (/^\d+\.\d+\.\d+$/.test(wanted)) return wanted;
  const versions = [JSON.parse(npm('view', `${name}@${wanted}`, 'version', '--json')) as string | string[]].flat();
  const [newest] = versions.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  if (newest === undefined) throw new Error(`npm has no ${name}@${wanted}`);
  return newest;
}

/** The path of the program, which has its folder to itself. */
export function nodeRelease(wanted: string, system: 'linux' | 'win' = 'linux'): string {
  const name = `node-${system}-${process.arch}`;
  const version = newestVersion(name, wanted);
  const member = system === 'win' ? 'package/bin/node.exe' : 'package/bin/node';
  const folder = join(TOOL_CACHE, `${name}-${version}`);
  const program = join(folder, basename(member));
  if (existsSync(program)) return program;

  mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(join(TOOL_CACHE, 'fetch-'));
  try {
    npm('pack', `${name}@${version}`, '--pack-destination', scratch);
    execFileSync('tar', ['-xzf', `${name}-${version}.tgz`, member], { cwd: scratch });
    renameSync(join(scratch, member), program);
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return program;
}

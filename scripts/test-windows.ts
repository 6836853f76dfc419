/** `npm run test:windows -- [--node-option=VALUE]...` runs test/windows with Windows' own Node, under Wine. */
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nodeRelease } from './node-releases.js';

/** Node 24 reserves memory in a way that Debian 12's Wine 8 lacks. */
const NODE_VERSION = '22.24.0';
const TIME_LIMIT_MS = 600_000;

const node = nodeRelease(process.env.KYEDIT_WINDOWS_NODE || NODE_VERSION, 'win');
const scratch = mkdtempSync(join(tmpdir(), 'kyedit-wine-'));
const prefix = join(scratch, 'prefix');
const otherDrive = join(scratch, 'drive-d');
const report = join(scratch, 'report.txt');
const env = {
  PATH: process.env.PATH,
  HOME: scratch,
  TMPDIR: scratch,
  LANG: 'C.UTF-8',
  WINEPREFIX: prefix,
  WINEDEBUG: '-all',
  // Otherwise Wine offers to download .NET and a browser, and makes menu entries.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  KYEDIT_TEST_OTHER_DRIVE: 'D:\\',
};

/** Wine shows the whole of Linux as drive Z. */
const onDriveZ = (path: string): string => `Z:${path.replaceAll('/', '\\')}`;

function wine(...words: string[]): number {
  const { status, error } = spawnSync('wine', words, { env, stdio: 'ignore', timeout: TIME_LIMIT_MS });
  if (error) throw new Error(`cannot run wine, which is in Debian's packages wine and wine64: ${error.message}`);
  return status ?? 1;
}

try {
  // Node does not start on the Windows 7 that Wine pretends to be at first.
  if (wine('winecfg', '-v', 'win10') !== 0) throw new Error('Wine could not set up its folder');
  mkdirSync(otherDrive);
  rmSync(join(prefix, 'dosdevices', 'd:'), { force: true });
  symlinkSync(otherDrive, join(prefix, 'dosdevices', 'd:'));

  // Node cannot use the handles that Wine inherits from Linux, so cmd opens new ones.
  const tests = readdirSync('test/windows').filter((name) => name.endsWith('.test.js'));
  const words = [onDriveZ(node), '--test', '--test-reporter=spec', ...process.argv.slice(2)];
  const line = [...words, ...tests.map((name) => `test/windows/${name}`)].map((word) => `"${word}"`).join(' ');
  const batch = join(scratch, 'run.cmd');
  writeFileSync(batch, `@${line} <NUL >"${onDriveZ(report)}" 2>&1\r\n@exit %errorlevel%\r\n`);
  process.exitCode = wine('cmd', '/c', onDriveZ(batch));
} finally {
  if (existsSync(report)) process.stdout.write(readFileSync(report));
  // These reach only the server of this prefix.
  for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env, stdio: 'ignore' });
  rmSync(scratch, { recursive: true, force: true });
}

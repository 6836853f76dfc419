import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { scratch } from '../support/shell.js';

/** Passes for another release of Node, which the packed cache does not fit, and prints what V8 made of the cache. */
const SPY = `const vm = require('node:vm');
if (process.env.VERSION) Object.defineProperty(process, 'version', { value: process.env.VERSION });
let isFirst = true;
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    const verdict = !options.cachedData ? 'none' : this.cachedDataRejected ? 'rejected' : 'used';
    if (isFirst || process.env.ALL_SECTIONS) console.log(verdict, ...(process.env.SIZES ? [source.length] : []));
    isFirst = false;
  }
};`;
const GET = 'kyedit get a.yaml a';

function user() {
  const home = scratch({ 'spy.cjs': SPY, 'a.yaml': 'a: 1\n' });
  const folder = home.path('.cache/kyedit');
  const files = () => fs.readdirSync(folder).map((name) => join(folder, name));
  async function cacheIn(line, variables) {
    const defaults = { NODE_OPTIONS: '--require ./spy.cjs', VERSION: 'v0.0.1', KYEDIT_CACHE_DIR: '' };
    const { status, stdout, stderr } = await home.run(line, { ...defaults, ...variables });
    assert.equal(status, 0, stderr);
    if (line === GET) assert.match(stdout + stderr, /^\w+\n1\n$/);
    return stdout.split('\n')[0];
  }
  return { home, folder, files, cacheIn };
}

describe('the code cache', { concurrency: 2 }, () => {
  const isPacked = fs.readdirSync('dist').some((name) => name.includes(`-${process.version}-`));

  test('is packed for the Node that built it, which then writes nothing', { skip: !isPacked }, async () => {
    const { home, cacheIn } = user();
    assert.equal(await cacheIn(GET, { VERSION: '' }), 'used');
    assert.deepEqual(home.list(), ['a.yaml', 'spy.cjs']);
  });

  test('is written by the first run, in private, and serves only that Node', async () => {
    const { folder, files, cacheIn } = user();
    assert.equal(await cacheIn(GET), 'none');
    const modes = [folder, ...files()].map((path) => fs.statSync(path).mode & 0o777);
    assert.deepEqual(modes, [0o700, 0o600]);
    assert.equal(await cacheIn(GET), 'used');
    assert.equal(await cacheIn(GET, { VERSION: 'v0.0.2' }), 'none');
  });

  test('grows with a new command, is left alone by a known command, and holds no value', async () => {
    const { files, cacheIn } = user();
    const stats = () => fs.statSync(files()[0]);
    await cacheIn('kyedit set --help');
    const afterHelp = stats();
    await cacheIn('kyedit set a.yaml a=hunter2');
    const afterSet = stats();
    assert.ok(afterSet.size > afterHelp.size);
    assert.ok(!fs.readFileSync(files()[0]).includes('hunter2'));
    await cacheIn('kyedit set a.yaml a=3');
    assert.equal(stats().ino, afterSet.ino);
  });

  test('written by a large run, which changes flags of V8, fits the next run', async () => {
    const { home, cacheIn } = user();
    home.write('large.yaml', `a: 1\nb: ${'x'.repeat(2 ** 20)}\n`);
    await cacheIn('kyedit get large.yaml a');
    assert.equal(await cacheIn(GET), 'used');
  });

  test('serves the sections that a large run loads after it has changed flags of V8', async () => {
    const { home } = user();
    home.write('large.yaml', `a: 1\nb: ${'x'.repeat(2 ** 20)}\n`);
    home.write('kustomization.yaml', 'resources: [large.yaml]\n');
    const variables = {
      NODE_OPTIONS: '--require ./spy.cjs',
      VERSION: 'v0.0.1',
      KYEDIT_CACHE_DIR: '',
      ALL_SECTIONS: '1',
    };
    await home.run('kyedit set large.yaml a=2', variables);
    const { stdout } = await home.run('kyedit set large.yaml a=3', variables);
    assert.deepEqual([...new Set(stdout.match(/^(none|rejected|used)$/gm))], ['used']);
  });

  test('keeps the sections that a run does not load', async () => {
    const { home } = user();
    const variables = {
      NODE_OPTIONS: '--require ./spy.cjs',
      VERSION: 'v0.0.1',
      KYEDIT_CACHE_DIR: '',
      ALL_SECTIONS: '1',
    };
    await home.run('kyedit set a.yaml a=2', variables);
    await home.run(GET, variables);
    const { stdout } = await home.run('kyedit set a.yaml a=3', variables);
    assert.deepEqual([...new Set(stdout.match(/^(none|rejected|used)$/gm))], ['used']);
  });

  test('is written again when V8 rejects it', async () => {
    const { cacheIn } = user();
    const flags = { NODE_OPTIONS: '--require ./spy.cjs --disallow-code-generation-from-strings' };
    await cacheIn(GET);
    assert.equal(await cacheIn(GET, flags), 'rejected');
    assert.equal(await cacheIn(GET, flags), 'used');
  });

  const DAMAGES = {
    'a changed byte': (bytes) => bytes.fill(bytes[5000] ^ 1, 5000, 5001),
    'a lost half': (bytes) => bytes.subarray(0, bytes.length / 2),
    'only zeros': (bytes) => bytes.fill(0),
    'no bytes': () => '',
  };
  for (const [name, damage] of Object.entries(DAMAGES)) {
    test(`with ${name} is replaced`, async () => {
      const { files, cacheIn } = user();
      await cacheIn(GET);
      fs.writeFileSync(files()[0], damage(fs.readFileSync(files()[0])));
      assert.equal(await cacheIn(GET), 'none');
      assert.equal(await cacheIn(GET), 'used');
    });
  }

  const EXPOSURES = {
    'others can write': (path) => fs.chmodSync(path, 0o770),
    ...(process.getuid() === 0 && { 'another user owns': (path) => fs.chownSync(path, 1234, 1234) }),
  };
  for (const [name, expose] of Object.entries(EXPOSURES)) {
    test(`is not read from a file, nor kept in a folder, that ${name}`, async () => {
      const { folder, files, cacheIn } = user();
      await cacheIn(GET);
      expose(files()[0]);
      assert.equal(await cacheIn(GET), 'none');
      expose(folder);
      const { ino } = fs.statSync(files()[0]);
      assert.equal(await cacheIn(GET), 'none');
      assert.equal(fs.statSync(files()[0]).ino, ino);
    });
  }

  test('is done without where the home is missing or cannot be written', async () => {
    const { home, cacheIn } = user();
    for (const HOME of [home.path('missing'), home.path('a.yaml'), '']) await cacheIn(GET, { HOME });
    assert.deepEqual(home.list(), ['a.yaml', 'spy.cjs']);
  });

  test('prunes the oldest caches, and no other file', async () => {
    const { home, folder, files, cacheIn } = user();
    const old = Array.from({ length: 9 }, (_, index) => `${'0'.repeat(16)}-v1.0.${index}-linux-x64-1.cache`);
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const [time, name] of ['notes.txt', ...old].entries()) {
      home.write(`.cache/kyedit/${name}`, '');
      fs.utimesSync(join(folder, name), time, time);
    }
    await cacheIn(GET);
    const gone = ['notes.txt', ...old].filter((name) => !files().includes(join(folder, name)));
    assert.deepEqual(gone, old.slice(0, 2));
  });
});

for (const [line, share] of [
  [GET, 0.3],
  ['kyedit set a.yaml a=2', 0.45],
]) {
  test(`${line} reads less than ${share} of the bundle`, async () => {
    const { home } = user();
    const { stdout } = await home.run(line, { NODE_OPTIONS: '--require ./spy.cjs', ALL_SECTIONS: '1', SIZES: '1' });
    const read = stdout.match(/(?<=^(?:none|rejected|used) )\d+$/gm).reduce((sum, size) => sum + Number(size), 0);
    assert.ok(read < share * fs.statSync('dist/cli.cjs').size, `${read} bytes; see scripts/command-bundle/deferred.ts`);
  });
}

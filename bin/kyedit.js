#!/usr/bin/env node
'use strict';
// Loads the bundle with V8's code cache. V8 ignores a cache from another Node, and nothing is written at run time.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const bundle = join(dirname(__dirname), 'dist', 'cli.cjs');
const cache = `${bundle}.cache`;
if (!existsSync(bundle)) {
  process.stderr.write('kyedit: not built yet; run npm ci in its folder\n');
  process.exit(2);
}

const source = `(function (module, require, __filename) {${readFileSync(bundle, 'utf8')}\n})`;
const script = new Script(source, {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const loaded = { exports: /** @type {{ main?: () => Promise<void> }} */ ({}) };
script.runInThisContext()(loaded, require, bundle);
if (process.env.KYEDIT_WRITE_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
void loaded.exports.main?.();

#!/usr/bin/env node
'use strict';
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

/** The commonest commands have bundles of their own, as starting takes longer the more code there is. */
function bundleName() {
  const [command = '', ...rest] = process.argv.slice(2);
  // These load what scripts/bundle-plugins.ts leaves out.
  const needsAll = /^(set|replace)$/.test(command) ? /^--(apply|live)\b|metadata\.name/ : /^--(apply|live)\b/;
  if (process.env.KYEDIT_DEBUG || rest.some((word) => needsAll.test(word))) return 'cli';
  /** @type {Record<string, string[]>} */
  const bundles = require('./bundles.json');
  return Object.keys(bundles).find((name) => bundles[name]?.includes(command)) ?? 'cli';
}

const bundle = join(dirname(__dirname), 'dist', `${bundleName()}.cjs`);
// V8's own check lets through a cache from another release of the same Node, and then crashes on it.
const cache = `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
if (!existsSync(bundle)) {
  process.stderr.write('kyedit: not built yet; run npm ci in its folder\n');
  process.exit(2);
}

/** @typedef {{ main?: () => Promise<void> }} Bundle */

/** Any other Node than the build's goes without a cache, as nothing is written at run time. */
function loadWithCodeCache() {
  // The build makes sure that it is ASCII, which needs no decoding.
  const script = new Script(readFileSync(bundle, 'latin1'), {
    filename: bundle,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const loaded = { exports: /** @type {Bundle} */ ({}) };
  script.runInThisContext()(loaded, require, bundle);
  if (process.env.KYEDIT_WRITE_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
  return loaded.exports;
}

/** Slower, but stacks point into `src`. Node applies a source map only to what its own loader has read. */
function loadWithSourceMap() {
  process.setSourceMapsEnabled(true);
  return /** @type {Bundle} */ (require(bundle));
}

const { main } = process.env.KYEDIT_DEBUG ? loadWithSourceMap() : loadWithCodeCache();
void main?.();

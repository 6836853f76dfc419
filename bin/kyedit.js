#!/usr/bin/env node
'use strict';
const { existsSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');
const { cacheName, readPackedCache, readUserCache, writeUserCache } = require('./code-cache.js');

const dist = join(dirname(__dirname), 'dist');
const bundle = join(dist, 'cli.cjs');
if (!existsSync(bundle)) {
  process.stderr.write('kyedit: not built yet; run npm ci in its folder\n');
  process.exit(2);
}

/** @typedef {{ main?: () => Promise<void> }} Bundle */

/** The build starts the bundle with `//` and a hash of the rest. */
const HASH_SPAN = [2, 18];
/** After so many uses, the cache has all the code that matters. */
const MAX_USES = 200;

/** The command and the names of its long flags, which say roughly what code runs. Values are left out. */
function currentUse() {
  const words = process.argv.slice(2);
  const names = words.map((word, index) => (index === 0 ? /^[a-z_-]+$/ : /^(--[a-z-]+|-h$)/).exec(word)?.[0]);
  return names.filter(Boolean).join(' ');
}

/**
 * The packed cache fits only the Node that built it. Any other Node gets a cache in the user's folder, which grows
 * with each new use: V8 keeps only the functions that have run.
 */
function loadWithCodeCache() {
  // The build makes sure that it is ASCII, which needs no decoding.
  const source = readFileSync(bundle, 'latin1');
  const name = cacheName(source.slice(...HASH_SPAN));
  const userCache = readUserCache(name);
  const cache = userCache ?? readPackedCache(join(dist, name));
  const script = new Script(source, { filename: bundle, cachedData: cache?.code });
  const isAccepted = cache && !script.cachedDataRejected;
  const uses = isAccepted ? cache.uses : [];
  const use = currentUse();
  if (!isAccepted || (userCache && uses.length < MAX_USES && !uses.includes(use))) {
    process.on('exit', (status) => {
      // A refusal stops before most of the command's code.
      if (status < 2) writeUserCache(name, () => ({ code: script.createCachedData(), uses: [...uses, use] }));
    });
  }
  const loaded = { exports: /** @type {Bundle} */ ({}) };
  script.runInThisContext()(loaded, require, bundle);
  return loaded.exports;
}

/** Slower, but stacks point into `src`. Node applies a source map only to what its own loader has read. */
function loadWithSourceMap() {
  process.setSourceMapsEnabled(true);
  return /** @type {Bundle} */ (require(bundle));
}

const { main } = process.env.KYEDIT_DEBUG ? loadWithSourceMap() : loadWithCodeCache();
void main?.();

#!/usr/bin/env node
'use strict';
const { existsSync, openSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');
const { cacheName, readBytes, readPackedCache, readUserCache, writeUserCache } = require('./code-cache.js');

const dist = join(dirname(__dirname), 'dist');
const bundle = join(dist, 'cli.cjs');
if (!existsSync(bundle)) {
  process.stderr.write('kyedit: not built yet; run npm ci in its folder\n');
  process.exit(2);
}

/**
 * scripts/command-bundle writes these. A section is a list of chunks, and chunks are numbered through all sections.
 * @typedef {(id: number | string) => unknown} Import
 * @typedef {(use: Import, useAsync: Import, require: NodeJS.Require, filename: string) => unknown} Chunk
 * @typedef {{ hash: string, spans: [start: number, length: number, chunks: number][] }} Contents
 */

const HEADER_BYTES = 16_384;
const descriptor = openSync(bundle, 'r');
/**
 * The build makes sure that the bundle is ASCII, which needs no decoding.
 * @type {(start: number, length: number) => string}
 */
const readText = (start, length) => readBytes(descriptor, start, length).toString('latin1');
/** @type {Contents} */
const { hash, spans } = JSON.parse(readText(0, HEADER_BYTES).slice('//'.length));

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
function sectionsWithCodeCache() {
  const name = cacheName(hash);
  const userCache = readUserCache(name);
  const cache = userCache ?? readPackedCache(join(dist, name));
  /** @type {Script[]} */
  const scripts = [];
  let isRejected = false;
  let isIncomplete = false;
  process.on('exit', (status) => {
    const kept = isRejected ? undefined : cache;
    const uses = kept?.uses ?? [];
    const use = currentUse();
    const isNewUse = uses.length < MAX_USES && !uses.includes(use);
    const isOutdated = !kept || (userCache && (isIncomplete || isNewUse));
    // A refusal stops before most of the command's code.
    if (!isOutdated || status >= 2) return;
    writeUserCache(name, isNewUse ? [...uses, use] : uses, () => {
      const codes = command.withDefaultV8Flags(() =>
        spans.map((_, section) => scripts[section]?.createCachedData() ?? kept?.codeOf(section)),
      );
      // Windows does not replace a file that is open.
      userCache?.close();
      return codes;
    });
  });
  return (/** @type {number} */ section) => {
    const [start = 0, length = 0] = spans[section] ?? [];
    const cachedData = cache?.codeOf(section);
    const compile = () => new Script(readText(start, length), { filename: bundle, cachedData });
    const script = section === 0 ? compile() : command.withDefaultV8Flags(compile);
    scripts[section] = script;
    isRejected ||= Boolean(script.cachedDataRejected);
    isIncomplete ||= !cachedData;
    return /** @type {Chunk[]} */ (script.runInThisContext());
  };
}

/** Slower, but stacks point into `src`. Node applies a source map only to what its own loader has read. */
function sectionsWithSourceMap() {
  process.setSourceMapsEnabled(true);
  return (/** @type {number} */ section) => /** @type {Chunk[]} */ (require(bundle)[section]);
}

const loadSection = process.env.KYEDIT_DEBUG ? sectionsWithSourceMap() : sectionsWithCodeCache();
/** @type {Chunk[][]} */
const sections = [];
/** @type {unknown[]} */
const chunkExports = [];

/** @param {number} id */
function findChunk(id) {
  let index = id;
  for (let section = 0; ; section++) {
    const count = spans[section]?.[2] ?? Infinity;
    if (index < count) return /** @type {Chunk} */ ((sections[section] ??= loadSection(section))[index]);
    index -= count;
  }
}

/** @type {Import} */
function use(id) {
  if (typeof id === 'string') return require(id);
  return (chunkExports[id] ??= findChunk(id)(use, async (other) => use(other), require, bundle) ?? {});
}

const command = /** @type {{ main(): Promise<void>, withDefaultV8Flags<T>(action: () => T): T }} */ (use(0));
void command.main();

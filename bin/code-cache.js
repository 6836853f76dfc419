'use strict';
// Keeps V8's compiled code between runs. The code is run as it is read, so only a private, undamaged file is used.
const fs = require('node:fs');
const { dirname, isAbsolute, join } = require('node:path');

/**
 * @typedef {object} CodeCache
 * @property {(section: number) => Buffer | undefined} codeOf  Undefined where the code is missing or damaged.
 * @property {string[]} uses  The command lines that compiled the code, each as a command and its flags.
 * @property {() => void} close
 */

const LENGTH_BYTES = 4;
/** Enough for a few installs of kyedit, each on a few Nodes. */
const MAX_FILES = 8;
const OWN_FILE = /^[\da-f]{16}-v[\w.+-]+\.cache(\.\d+)?$/;
const WRITABLE_BY_OTHERS = 0o022;
const STICKY = 0o1000;
/** Windows has none, and keeps `LOCALAPPDATA` private by an access list. */
const userId = process.geteuid?.();

/**
 * V8's own check lets through a cache from another release or build of Node, and then crashes on it.
 * @param {string} bundleHash
 */
function cacheName(bundleHash) {
  const { version, platform, arch, execPath } = process;
  return `${bundleHash}-${version}-${platform}-${arch}-${fs.statSync(execPath, { throwIfNoEntry: false })?.size}.cache`;
}

/** A relative path, such as `off`, names no folder: code is never taken from the working folder. */
function userFolder() {
  const { KYEDIT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (KYEDIT_CACHE_DIR) return isAbsolute(KYEDIT_CACHE_DIR) ? KYEDIT_CACHE_DIR : undefined;
  const parents = process.platform === 'win32' ? [LOCALAPPDATA] : [XDG_CACHE_HOME, HOME && join(HOME, '.cache')];
  const parent = parents.find((folder) => folder && isAbsolute(folder));
  return parent && join(parent, 'kyedit');
}

/** @param {fs.Stats | undefined} stats */
function isPrivate(stats) {
  if (!stats) return false;
  return userId === undefined || (stats.uid === userId && (stats.mode & WRITABLE_BY_OTHERS) === 0);
}

/**
 * A file holds the length of its index, the index, and the code of each section. The index and each code are there
 * twice: V8 has no checksum, and to compare two copies takes less time than to load `node:zlib` for one.
 * @param {(Buffer | undefined)[]} codes
 * @param {string[]} uses
 */
function encode(codes, uses) {
  const index = Buffer.from(JSON.stringify({ lengths: codes.map((code) => code?.length ?? 0), uses }));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(index.length);
  return Buffer.concat([length, ...[index, ...codes].flatMap((record) => (record ? [record, record] : []))]);
}

/**
 * @param {number} descriptor
 * @param {number} start
 * @param {number} length
 */
function readBytes(descriptor, start, length) {
  const bytes = Buffer.allocUnsafe(length);
  if (fs.readSync(descriptor, bytes, 0, length, start) < length) throw new Error('the file is cut short');
  return bytes;
}

/**
 * The file stays open, and a section's code is read when it is asked for.
 * @param {number} descriptor
 * @param {boolean} isTrusted  Whether one copy will do.
 * @returns {CodeCache}
 */
function decode(descriptor, isTrusted) {
  /** @type {(start: number, length: number) => Buffer | undefined} */
  const readRecord = (start, length) => {
    try {
      const record = readBytes(descriptor, start, length);
      return isTrusted || record.equals(readBytes(descriptor, start + length, length)) ? record : undefined;
    } catch {
      return undefined;
    }
  };
  const indexLength = readBytes(descriptor, 0, LENGTH_BYTES).readUInt32LE();
  /** @type {{ lengths: number[], uses: string[] }} */
  const { lengths, uses } = JSON.parse(readRecord(LENGTH_BYTES, indexLength)?.toString() ?? '');
  /** @type {(section: number) => number} */
  const startOf = (section) =>
    LENGTH_BYTES + 2 * lengths.slice(0, section).reduce((sum, length) => sum + length, indexLength);
  return {
    uses,
    close: () => fs.closeSync(descriptor),
    codeOf: (section) => (lengths[section] ? readRecord(startOf(section), lengths[section]) : undefined),
  };
}

/**
 * The build's own cache, which is trusted as the bundle beside it is.
 * @param {string} file
 */
function readPackedCache(file) {
  try {
    return decode(fs.openSync(file, 'r'), true);
  } catch {
    return undefined;
  }
}

/** @param {string} name */
function readUserCache(name) {
  const folder = userFolder();
  let descriptor;
  try {
    if (!folder || !isPrivate(fs.statSync(folder, { throwIfNoEntry: false }))) return undefined;
    const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
    descriptor = fs.openSync(join(folder, name), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
    if (!isPrivate(fs.fstatSync(descriptor))) throw new Error('the code cache is not private');
    return decode(descriptor, false);
  } catch {
    if (descriptor !== undefined) fs.closeSync(descriptor);
    return undefined;
  }
}

/**
 * Makes the folder and its parent at most, so never a missing home. Nor does it make either in the home of another
 * user, as root could under sudo.
 * @param {string} folder
 */
function makeFolder(folder) {
  for (const missing of [dirname(folder), folder].filter((path) => !fs.existsSync(path))) {
    const { uid, mode } = fs.statSync(dirname(missing));
    if (userId === undefined || uid === userId || mode & STICKY) fs.mkdirSync(missing, 0o700);
  }
}

/** @param {string} folder */
function pruneOldFiles(folder) {
  const newestFirst = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .map((name) => ({ file: join(folder, name), time: fs.lstatSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { file } of newestFirst.slice(MAX_FILES)) fs.unlinkSync(file);
}

/**
 * @param {string} name
 * @param {string[]} uses
 * @param {() => (Buffer | undefined)[]} makeCodes  Called only if the cache can be kept, as it takes time.
 */
function writeUserCache(name, uses, makeCodes) {
  const folder = userFolder();
  if (!folder) return;
  const temporary = join(folder, `${name}.${process.pid}`);
  try {
    makeFolder(folder);
    if (!isPrivate(fs.statSync(folder))) return;
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    try {
      fs.writeFileSync(descriptor, encode(makeCodes(), uses));
      fs.closeSync(descriptor);
      fs.renameSync(temporary, join(folder, name));
    } catch {
      fs.unlinkSync(temporary);
    }
    pruneOldFiles(folder);
  } catch {
    // Without a cache, the next run is only slower.
  }
}

module.exports = { cacheName, readBytes, readPackedCache, readUserCache, writeUserCache };

import { statSync } from 'node:fs';
import type { IgnoreSources } from '../diagnostics/sink.js';
import { readTextFile } from '../files/read.js';
import { KyeditError, systemCode } from '../support/errors.js';
import { findConfig } from './config.js';

/** What cannot be read switches nothing off. A command that depends on the file reports the fault itself. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof KyeditError || systemCode(error)) return undefined;
    throw error;
  }
}

/** `.kyedit.yaml`, and the comments of files. A pipe is not read a second time. */
export const IGNORE_SOURCES_ON_DISK: IgnoreSources = {
  settings: () => ifReadable(findConfig)?.ignore ?? [],
  textOf: (file) => ifReadable(() => (file && statSync(file).isFile() ? readTextFile(file).text : undefined)),
};

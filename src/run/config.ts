/** `.kyedit.yaml`: the options that hold for a whole repository. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ruleNames } from '../diagnostics/ignored-rules.js';
import { besideFile } from '../edit/recipe/imports.js';
import { fieldsOf, itemsOf, located } from '../edit/recipe/operations.js';
import { RECIPE_VERSION } from '../edit/recipe/recipe.js';
import { requireUtf8 } from '../edit/recipe/stray-bytes.js';
import { displayPath } from '../files/paths.js';
import { readTextFile } from '../files/read.js';
import { foldersUpFrom } from '../files/search.js';
import { CONFIG_NAME } from '../files/targets.js';
import { KyeditError } from '../support/errors.js';
import { isAbsent, textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';

const CONFIG_FIELDS = ['exclude', 'schemas', 'ignore'] as const;
type ConfigField = (typeof CONFIG_FIELDS)[number];

export interface Config extends Record<ConfigField, string[]> {
  /** Absolute; `exclude` is relative to it. */
  folder: string;
}

function schemaPath(document: Document, name: string): string {
  const path = besideFile(document, name);
  if (existsSync(path) || /[*?[{]/.test(name)) return path;
  throw new KyeditError('FILE', `schemas names ${name}, which does not exist`);
}

export function readConfig(file: string): Config {
  const document = requireUtf8(new Source(readTextFile(file).text, { file, template: false }).only());
  const known = ['apiVersion', ...CONFIG_FIELDS];
  const fields = isAbsent(document.root)
    ? new Map<string, Value>()
    : fieldsOf(document, document.root, CONFIG_NAME, known);
  const version = fields.get('apiVersion');
  if (version && textAt(version) !== RECIPE_VERSION) {
    throw document.error('USAGE', `the apiVersion of ${CONFIG_NAME} is ${RECIPE_VERSION}`, version);
  }
  const listOf = (field: ConfigField, read: (text: string) => string | string[]): string[] => {
    const value = fields.get(field);
    const items = value?.kind === 'scalar' && !isAbsent(value) ? [value] : itemsOf(document, value, field);
    return items.flatMap((item) => {
      const text = textAt(item);
      if (!text) throw document.error('USAGE', `each item of ${field} has to be a string that is not empty`, item);
      return located(document, item, () => read(text));
    });
  };
  return {
    folder: resolve(dirname(file)),
    exclude: listOf('exclude', (glob) => glob),
    schemas: listOf('schemas', (name) => schemaPath(document, name)),
    ignore: listOf('ignore', (rule) => ruleNames([rule])),
  };
}

/** From the working folder up to the nearest config. A config above the root of a git repository is not that repository's. */
export function configFolders(): string[] {
  const folders = foldersUpFrom(process.cwd());
  const last = folders.findIndex((folder) => existsSync(join(folder, CONFIG_NAME)) || existsSync(join(folder, '.git')));
  return last < 0 ? folders : folders.slice(0, last + 1);
}

export function findConfig(): Config | undefined {
  const file = join(configFolders().at(-1)!, CONFIG_NAME);
  return existsSync(file) ? readConfig(displayPath(file)) : undefined;
}

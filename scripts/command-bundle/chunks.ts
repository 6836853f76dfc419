/** Turns the ES modules that esbuild splits the command into functions, as only a script can use a code cache. */

/** `$use` gives the exports of a chunk or package, and `$async` a promise of them. bin/kyedit.js passes all four. */
const CHUNK_START = `(function($use,$async,require,__filename){'use strict';\n`;

const STATIC_IMPORT = /\bimport\s*(?:(\{[^{}"]*\}|\*\s*as\s+[\w$]+|[\w$]+)\s*from\s*)?("[\w@./:-]+")/g;
const DYNAMIC_IMPORT = /\bimport\(\s*("[\w@./:-]+")/g;
const DEFERRED_IMPORT = /\$deferred\(\s*(\d+)/g;
const EXPORT_LIST = /\bexport\s*\{([^{}]*)\};?\s*$/;
const DEFAULT_EXPORT = /\bexport default\s*([\w$]+\(\));?\s*$/;

/** What follows the replacement keeps its line and column, so that the source map still holds. */
function inPlaceOf(original: string, replacement: string): string {
  const lines = original.split('\n');
  if (lines.length > 1) return replacement + '\n'.repeat(lines.length - 1) + ' '.repeat(lines.at(-1)!.length);
  if (replacement.length > original.length) throw new Error(`${replacement} is longer than ${original}`);
  return replacement.padEnd(original.length);
}

/** `{a as b}` gives `{a:b}`, and `*as b` gives `b`. */
function patternOf(bindings: string): string {
  if (!bindings.startsWith('{')) return ` ${bindings.replace(/^\*\s*as\s+/, '')}`;
  return bindings.replace(/([\w$]+)\s+as\s+([\w$]+)/g, '$1:$2').replace(/\s/g, '');
}

/** What a chunk imports by name. No module is imported for its side effects, so no other chunk has to be loaded. */
export function importsOf(code: string): string[] {
  return [...code.matchAll(STATIC_IMPORT)].filter(([, bindings]) => bindings).map(([, , from]) => from!.slice(1, -1));
}

/** `ids` number the chunks, by their specifiers. `deferredIds` are in the order of `DEFERRED`. */
export function chunkAsFunction(code: string, ids: ReadonlyMap<string, number>, deferredIds: number[]): string {
  const argumentOf = (quoted: string): string => String(ids.get(quoted.slice(1, -1)) ?? quoted);
  const body = code
    .replace(STATIC_IMPORT, (all, bindings: string | undefined, from: string) =>
      inPlaceOf(all, bindings ? `var${patternOf(bindings)}=$use(${argumentOf(from)})` : ''),
    )
    .replace(DYNAMIC_IMPORT, (all, from: string) => inPlaceOf(all, `$async(${argumentOf(from)}`))
    .replace(DEFERRED_IMPORT, (all, index: string) => inPlaceOf(all, `$use(${deferredIds[Number(index)]}`))
    .replace(EXPORT_LIST, (_, list: string) => `return{${list.replace(/([\w$]+)\s+as\s+([\w$]+)/g, '$2:$1')}}`)
    .replace(DEFAULT_EXPORT, 'return{default:$1}');
  return `${CHUNK_START}${body}\n})`;
}

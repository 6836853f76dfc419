/**
 * Writes `dist/cli.cjs`. Its first line is a comment with its table of contents, by which bin/kyedit.js reads only the
 * sections that a run imports. Required as a module, it gives all the sections.
 */
import { build, type BuildOptions, type Metafile, type OutputFile } from 'esbuild';
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Script } from 'node:vm';
import { lightCommander } from '../bundle-plugins.js';
import { chunkAsFunction } from './chunks.js';
import { DEFERRED, deferredImports } from './deferred.js';
import { sectionsOf } from './sections.js';

const BUNDLE = 'dist/cli.cjs';
/** bin/kyedit.js reads this many bytes for the first line. */
const HEADER_BYTES = 16_384;
const HASH_LENGTH = 16;

const countLines = (text: string): number => text.split('\n').length - 1;

const specifierOf = (path: string): string => `./${basename(path)}`;

function writeBundle({ outputs }: Metafile, outputFiles: OutputFile[]): void {
  const files = new Map(outputFiles.map(({ path, text }) => [specifierOf(path), text]));
  const chunkOf = (entry: string): string => {
    const chunk = Object.keys(outputs).find((name) => outputs[name]!.entryPoint === entry);
    if (!chunk) throw new Error(`no chunk starts at ${entry}`);
    return specifierOf(chunk);
  };
  const sections = sectionsOf(new Map([...files].filter(([name]) => name.endsWith('.js'))), chunkOf);
  const ids = new Map(sections.flat().map((name, id) => [name, id]));
  const deferredIds = DEFERRED.map((entry) => ids.get(chunkOf(entry))!);
  const maps: { offset: { line: number; column: number }; map: unknown }[] = [];
  const spans: [start: number, length: number, chunks: number][] = [];
  let body = 'module.exports=[\n';
  let line = 2;
  for (const chunks of sections) {
    const functions = chunks.map((name) => {
      const code = `${chunkAsFunction(files.get(name)!, ids, deferredIds)},\n`;
      maps.push({ offset: { line: line + 1, column: 0 }, map: JSON.parse(files.get(`${name}.map`)!) });
      line += countLines(code);
      return code;
    });
    const section = `[${functions.join('')}]`;
    spans.push([HEADER_BYTES + body.length, section.length, chunks.length]);
    body += `${section},\n`;
    line++;
  }
  body += `];\n//# sourceMappingURL=${basename(BUNDLE)}.map\n`;
  if (!isAscii(Buffer.from(body))) {
    throw new Error(
      'bin/kyedit.js reads the bundle as ASCII; write the other characters of a regular expression as escapes',
    );
  }
  // Fails on any form of `import` or `export` that is left.
  new Script(body);
  const hash = createHash('sha256').update(body).digest('hex').slice(0, HASH_LENGTH);
  const header = `//${JSON.stringify({ hash, spans })}`;
  if (header.length >= HEADER_BYTES) throw new Error('the table of contents is too long; raise HEADER_BYTES');
  writeFileSync(BUNDLE, `${header.padEnd(HEADER_BYTES - 1)}\n${body}`);
  writeFileSync(`${BUNDLE}.map`, JSON.stringify({ version: 3, sources: [], mappings: '', sections: maps }));
}

/** Returns the files that went in. */
export async function buildCommand(common: BuildOptions): Promise<string[]> {
  const { metafile, outputFiles } = await build({
    ...common,
    entryPoints: ['src/cli/main.ts', ...DEFERRED],
    entryNames: '[name]-[hash]',
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    write: false,
    metafile: true,
    // bin/kyedit.js has Node read the map only under KYEDIT_DEBUG.
    sourcemap: 'external',
    sourcesContent: false,
    plugins: [lightCommander, deferredImports],
    minifyWhitespace: true,
    minifySyntax: true,
    // `--names` keeps them, for reading a profile.
    minifyIdentifiers: !process.argv.includes('--names'),
    lineLimit: 200,
    define: { 'import.meta.filename': '__filename', 'import.meta.url': 'undefined' },
  });
  writeBundle(metafile, outputFiles);
  return Object.keys(metafile.inputs);
}

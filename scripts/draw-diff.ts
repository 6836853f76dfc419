/** Prints the README's picture: a real edit of the sample, in the colours that a terminal gets. */
import { readFileSync } from 'node:fs';
import { colourDiff } from '../src/cli/terminal/colour.js';
import { unifiedDiff } from '../src/diff/unified.js';
import { Editor } from '../src/edit/editor.js';

const OPERANDS = { 'spec.backoffLimit': '3', '@container.env[PORT].value': '8080' };
const [BACKGROUND, TEXT] = ['#1b1e24', '#d8dee9'];
const COLOURS: Record<string, string> = { 31: '#f47067', 32: '#6bc46d', 36: '#56b6c2', 39: TEXT };
const [CELL, LINE, MARGIN] = [8.4, 19, 16];

const operations = Object.entries(OPERANDS).map(([path, text]) => ({ op: 'set', path, text }) as const);
const edit = new Editor(operations).edit(readFileSync('manifests/job.yaml', 'utf8'), { file: 'job.yaml' });
const command = `$ kyedit set job.yaml ${Object.entries(OPERANDS)
  .map(([path, text]) => (path.includes('[') ? `'${path}=${text}'` : `${path}=${text}`))
  .join(' ')}`;
const lines = [command, ...colourDiff(unifiedDiff(edit, false).text).trimEnd().split('\n')];

function draw(line: string, row: number): string {
  const y = MARGIN + row * LINE;
  let [colour, isInverse, isBold, column] = [TEXT, false, false, 0];
  let shapes = '';
  for (const [, code, text] of line.matchAll(/\x1b\[(\d+)m|([^\x1b]+)/g)) {
    colour = COLOURS[code ?? ''] ?? colour;
    if (code === '7' || code === '27') isInverse = code === '7';
    if (code === '1' || code === '22') isBold = code === '1';
    if (!text) continue;
    // Viewers drop the spaces around a text.
    const [word, start] = [text.trim(), column + text.search(/\S|$/)];
    const [x, width] = [MARGIN + start * CELL, word.length * CELL].map((length) => length.toFixed(1));
    if (isInverse) shapes += `<rect x="${x}" y="${y}" width="${width}" height="${LINE}" fill="${colour}"/>`;
    const style = `fill="${isInverse ? BACKGROUND : colour}"${isBold ? ' font-weight="bold"' : ''}`;
    shapes += `<text x="${x}" y="${y + 14}" textLength="${width}" ${style}>${word.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`).replaceAll(' ', '\u00a0')}</text>`;
    column += text.length;
  }
  return shapes;
}

const size = `width="${Math.ceil(2 * MARGIN + command.length * CELL)}" height="${2 * MARGIN + lines.length * LINE}"`;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, monospace" font-size="14">`);
console.log(`<rect ${size} rx="6" fill="${BACKGROUND}"/>\n${lines.map(draw).join('\n')}\n</svg>`);

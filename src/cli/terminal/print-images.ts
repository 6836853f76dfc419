/** The listing of images. A pipe gets every column in full, and a terminal gets what fits its width. */
import type { ListedImage } from '../../library/listings/images.js';
import { isTerminal, printTable } from './output.js';
import { printListing } from './print-listing.js';

const STDOUT = 1;
const GAP = 3;
const DEFAULT_WIDTH = 80;
/** The columns that are never left out: the place and the image. */
const MAIN_COLUMNS = 2;

const withShortDigest = (image: string): string => image.replace(/(@sha\d+:[0-9a-f]{12})[0-9a-f]+$/, '$1…');

/** The end of a file's name or of an image says the most. */
const endOf = (text: string, width: number): string => (text.length > width ? `…${text.slice(1 - width)}` : text);

/** Leaves out the last columns, and then cuts the first two, until the table fits. */
export function imageTable(images: ListedImage[], width: number): string[][] {
  const rows = [
    ['PLACE', 'IMAGE', 'RESOURCE', 'CONTAINER', 'PATH'],
    ...images.map(({ file = '<stdin>', line, image, resource, container = '', path }) => [
      line === undefined ? file : `${file}:${line}`,
      withShortDigest(image),
      resource,
      container,
      path,
    ]),
  ];
  const widths = rows.reduce<number[]>((most, row) => row.map(({ length }, at) => Math.max(length, most[at] ?? 0)), []);
  const total = (): number => widths.reduce((sum, columnWidth) => sum + GAP + columnWidth, -GAP);
  while (widths.length > MAIN_COLUMNS && total() > width) widths.pop();
  if (total() > width) {
    const room = Math.max(width - GAP, 2 * MAIN_COLUMNS);
    const [place = 0, image = 0] = widths;
    const placeWidth = Math.min(place, Math.max(room - image, Math.floor(room / 2)));
    widths.splice(0, MAIN_COLUMNS, placeWidth, room - placeWidth);
  }
  return rows.map((row) => widths.map((columnWidth, at) => endOf(row[at] ?? '', columnWidth)));
}

export function printImages(images: ListedImage[], flags: { output?: string; kustomize?: string }): void {
  if (flags.output === 'json' || !isTerminal(STDOUT)) {
    return printListing(images, ['container', 'image', 'line', 'path'], flags);
  }
  if (images.length > 0) printTable(imageTable(images, process.stdout.columns || DEFAULT_WIDTH));
}

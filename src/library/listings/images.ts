import type { Cursor } from '../../cursor/cursor.js';
import { dataStringOf, imageUses } from '../../edit/image/find-uses.js';
import { parseNameChange } from '../../edit/image/name-pattern.js';
import { printImage } from '../../edit/image/reference.js';
import { isImageKey } from '../../edit/image/spellings.js';
import { isNamed, type ImageUse } from '../../edit/image/use.js';
import { image } from '../../edit/operations/image.js';
import type { Given } from '../../options/field.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions } from '../../run/options.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { hasAction } from '../../yaml/template/actions.js';
import { listRows, type Listed, type RowWithCursor } from './list.js';

export const LIST_IMAGES_OPTIONS = { ...QUERY_OPTIONS, repo: image.fields.repo };
export type ListImagesOptions = Given<typeof LIST_IMAGES_OPTIONS>;

interface ImageRow {
  container: string | undefined;
  image: string;
  path: string;
  line: number | undefined;
}

export type ListedImage = Listed & ImageRow;

/** A name that template actions write whole is listed where the values give it. */
const isListed = ({ image: { repository }, isGuess }: ImageUse): boolean =>
  !isGuess && (!hasAction(repository) || /\w/.test(repository.replace(/\{\{.*?\}\}/gs, '')));

function noteDataStrings(uses: ImageUse[]): void {
  for (const holder of new Set(uses.map(dataStringOf))) {
    holder?.report(
      'image-in-text',
      `the images in ${holder} are text for a program, so a kustomization's images do not change them`,
    );
  }
}

function rowsOf(root: Cursor, repo: string | undefined): RowWithCursor<ImageRow>[] {
  const { container } = root.scope;
  const asked = repo === undefined ? undefined : parseNameChange(repo, undefined, root.scope.wording);
  const uses = imageUses(root).filter((use) => (asked ? isNamed(use, asked) : isListed(use)));
  if (asked) noteDataStrings(uses);
  const rows = uses.map((use): RowWithCursor<ImageRow> => {
    const holder = use.cursor.parent;
    const isContainer = /containers$/i.test(holder?.parent?.name ?? '');
    // The parts of an image may stand among the other keys at the top.
    const at = use.cursor.parent
      ? use.cursor
      : (use.cursor.children().find(({ name }) => isImageKey(name)) ?? use.cursor);
    const row = {
      container: isContainer ? holder?.key('name').text : undefined,
      image: printImage(use.image),
      path: String(at),
      line: at.location.line,
    };
    return [at, row];
  });
  return rows.filter(([, row]) => container === undefined || container === '*' || row.container === container);
}

export async function listImages(targets: Targets, given: ListImagesOptions = {}): Promise<ListedImage[]> {
  const options = checkOptions('listImages', LIST_IMAGES_OPTIONS, given);
  return listRows(targets, options, (root) => rowsOf(root, options.repo), ['mage', 'repo', 'oci://']);
}

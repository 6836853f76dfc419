/** Prints live objects as a person would write them. */
import { Discovery, type ServedKind } from '../../cluster/api/discovery.js';
import { LiveReader } from '../../cluster/pull/fetch.js';
import type { LiveField } from '../../cluster/pull/live-field.js';
import { stringAt } from '../../cluster/pull/plain-data.js';
import { written } from '../../cluster/pull/written.js';
import { checkValue } from '../../options/check.js';
import { declareFields, type Given } from '../../options/field.js';
import { inCluster } from '../../run/connection.js';
import { checkOptions, CLUSTER_OPTIONS, REPORTING_OPTIONS, type CheckedOptions } from '../../run/options.js';
import { parseLabelSelector } from '../../schema/label-selector.js';
import { redacted } from '../../schema/secrets.js';
import { KyeditError } from '../../support/errors.js';
import { fromData, sameData, type Data } from '../../yaml/data.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';

export const EXPORT_FIELDS = declareFields({
  labels: {
    type: 'text',
    flag: '--selector',
    short: '-l',
    placeholder: 'labels',
    help: 'the objects with these labels',
  },
  output: {
    type: ['yaml', 'json'],
    short: '-o',
    placeholder: 'format',
    help: 'a YAML stream, or JSON with a List for several',
  },
  showSecrets: { type: 'boolean', help: 'export Secrets too, with their values' },
});

export const EXPORT_OPTIONS = declareFields({ ...EXPORT_FIELDS, ...CLUSTER_OPTIONS, ...REPORTING_OPTIONS });
export type ExportOptions = Given<typeof EXPORT_OPTIONS>;
type Options = CheckedOptions<typeof EXPORT_OPTIONS>;

export interface ExportReport {
  objects: Data[];
  /** What the command prints; empty if no object matches. */
  text: string;
}

interface Wanted {
  kind: string;
  name: string | undefined;
}

/** `deploy/web`, `deploy` or `deploy,svc`. */
function parseReference(reference: string, { labels, wording }: Options): Wanted[] {
  const [, kinds, name] = /^([^/,]+(?:,[^/,]+)*)(?:\/([^/]+))?$/.exec(reference) ?? [];
  if (kinds === undefined) {
    throw new KyeditError('USAGE', `${JSON.stringify(reference)} is not KIND or KIND/NAME, such as deploy/web`);
  }
  if (name !== undefined && labels !== undefined) {
    throw new KyeditError(
      'USAGE',
      `${wording.option('labels')} filters the objects of a kind, so it does not go with ${reference}`,
    );
  }
  return kinds.split(',').map((kind) => ({ kind, name }));
}

/** A manifest with its values hidden would be of no use, and harmful if it were applied. */
function secretRefusal(what: string, { wording }: Options): KyeditError {
  return new KyeditError(
    'USAGE',
    `${what} holds credentials; pass ${wording.option('showSecrets', true)} to export it`,
  );
}

function manifestOf(object: LiveField, { kind }: ServedKind, options: Options): Data {
  const manifest = written(object);
  // A CRD may describe a Secret, but holds none.
  if (options.showSecrets || kind === 'CustomResourceDefinition') return manifest;
  const node = fromData(manifest);
  if (sameData(node, redacted(node))) return manifest;
  throw secretRefusal(`${kind}/${stringAt(manifest, 'metadata', 'name')}`, options);
}

function printed(objects: Data[], { output }: Options): string {
  const [only, second] = objects;
  if (only === undefined) return '';
  if (output !== 'json') return objects.map((object) => printYaml(fromData(object))).join('---\n');
  return `${printJson(fromData(second ? { apiVersion: 'v1', kind: 'List', items: objects } : only))}\n`;
}

/** Each of `references` is `KIND/NAME`, or `KIND` for all of a kind. */
export async function exportObjects(
  references: string | readonly string[],
  given: ExportOptions = {},
): Promise<ExportReport> {
  const options = checkOptions('exportObjects', EXPORT_OPTIONS, given);
  const names = checkValue('the references', { type: 'text-list', help: '' }, references) as string[];
  const wanted = names.flatMap((reference) => parseReference(reference, options));
  if (wanted.length === 0) throw new KyeditError('USAGE', 'name what to export, as KIND or KIND/NAME');
  if (options.labels !== undefined) parseLabelSelector(options.labels);

  const objects = await inCluster(options, async (client) => {
    const discovery = new Discovery(client);
    const reader = new LiveReader(client);
    const found = new Map<string, Data>();
    for (const { kind, name } of wanted) {
      const served = await discovery.named(kind);
      const isSecret = served.apiVersion === 'v1' && served.kind === 'Secret';
      if (isSecret && !options.showSecrets) throw secretRefusal(name ? `Secret/${name}` : 'a Secret', options);
      const live =
        name === undefined
          ? await reader.list(served, client.namespace, options.labels)
          : [await reader.get(served, client.namespace, name)];
      for (const object of live) {
        const id = `${served.apiVersion} ${served.kind} ${stringAt(object.data, 'metadata', 'name')}`;
        found.set(id, manifestOf(object, served, options));
      }
    }
    return [...found.values()];
  });
  return { objects, text: printed(objects, options) };
}

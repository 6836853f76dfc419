/** The command line of kubeconform, with local schemas that are made once from the test server's OpenAPI. */
import { existsSync, mkdirSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startCluster } from '../cluster/start.js';
import { KUBERNETES_VERSION, tool } from '../cluster/tools.js';

interface Definition {
  $ref?: string;
  type?: string;
  format?: string;
  required?: string[];
  properties?: Record<string, Definition>;
  items?: Definition;
  additionalProperties?: Definition;
  'x-kubernetes-group-version-kind'?: { group: string; version: string; kind: string }[];
}

type Definitions = Record<string, Definition>;

/**
 * In the "standalone-strict" form that kubeconform reads by default: references are written out, unknown fields are
 * refused, and a field may be null. Descriptions are left out, which only makes kubeconform faster.
 */
function standalone(definition: Definition, all: Definitions, within: string[] = []): object {
  const { $ref, type, format, required, properties, items, additionalProperties } = definition;
  if ($ref !== undefined) {
    const name = $ref.replace('#/definitions/', '');
    if (name.endsWith('.Quantity')) return { type: ['string', 'number', 'null'] };
    // The schema in a CRD holds schemas.
    return within.includes(name) ? {} : standalone(all[name] ?? {}, all, [...within, name]);
  }
  if (format === 'int-or-string') return { type: ['string', 'integer', 'null'] };
  const inner = (part: Definition): object => standalone(part, all, within);
  return {
    type: type && [type, 'null'],
    required,
    items: items && inner(items),
    properties: properties && Object.fromEntries(Object.entries(properties).map(([key, part]) => [key, inner(part)])),
    additionalProperties: properties ? false : additionalProperties && inner(additionalProperties),
  };
}

async function serverDefinitions(): Promise<Definitions> {
  const cluster = await startCluster();
  try {
    return (JSON.parse((await cluster.send('GET', '/openapi/v2')).text) as { definitions: Definitions }).definitions;
  } finally {
    cluster.stop();
  }
}

function writeSchemas(folder: string, definitions: Definitions): void {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  for (const definition of Object.values(definitions)) {
    for (const { group, version, kind } of definition['x-kubernetes-group-version-kind'] ?? []) {
      const name = [kind, group.split('.')[0], version].filter(Boolean).join('-').toLowerCase();
      writeFileSync(join(scratch, `${name}.json`), JSON.stringify(standalone(definition, definitions)));
    }
  }
  renameSync(scratch, folder);
}

/** Its one schema location is a folder, so it fetches nothing. */
export async function kubeconformCommand(): Promise<string> {
  const program = tool('kubeconform');
  const folder = join(dirname(program), `schemas-${KUBERNETES_VERSION}`);
  if (!existsSync(folder)) writeSchemas(folder, await serverDefinitions());
  const location = join(folder, '{{.ResourceKind}}{{.KindSuffix}}.json');
  return `'${program}' -strict -ignore-missing-schemas -schema-location '${location}'`;
}

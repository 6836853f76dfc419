/** The built-in kinds, from a real API server's OpenAPI documents. */
import type { Table } from '../../src/schema/catalog.js';
import { tableOfOpenApi, type OpenApiDocument } from '../../src/schema/openapi.js';
import type { Shape } from '../../src/schema/schema.js';
import { startCluster } from '../cluster/start.js';

/** Fields that OpenAPI calls required, but that the server fills in or takes as zero. */
const NOT_REALLY_REQUIRED: Record<string, string[]> = {
  'apiextensions.v1.CustomResourceDefinitionVersion': ['served', 'storage'],
  'core.v1.HTTPHeader': ['value'],
  'core.v1.Sysctl': ['value'],
  'rbac.v1.RoleRef': ['apiGroup'],
  'scheduling.v1.PriorityClass': ['value'],
};

interface Discovery {
  groupVersion: string;
  resources: { name: string; kind: string; namespaced: boolean; shortNames?: string[] }[];
}

export async function builtInTable(): Promise<Table> {
  const table: Table = { kinds: {}, definitions: {} };
  const cluster = await startCluster({ flags: { 'runtime-config': 'api/all=true', 'feature-gates': 'AllBeta=true' } });
  const fetchJson = async <T>(path: string): Promise<T> => JSON.parse((await cluster.send('GET', path)).text) as T;
  const { paths } = await fetchJson<{ paths: object }>('/openapi/v3');
  for (const path of Object.keys(paths).filter((name) => /^(api|apis\/[^/]+)\/v\w+$/.test(name))) {
    const found = tableOfOpenApi(await fetchJson<OpenApiDocument>(`/openapi/v3/${path}`));
    Object.assign(table.definitions, found.definitions);
    const { groupVersion, resources } = await fetchJson<Discovery>(`/${path}`);
    for (const { name, kind, namespaced, shortNames } of resources.filter((resource) => !resource.name.includes('/'))) {
      const id = `${groupVersion} ${kind}`;
      table.kinds[id] = { schema: found.kinds[id]!.schema, plural: name, shortNames, namespaced };
    }
  }
  cluster.stop();
  for (const [name, optional] of Object.entries(NOT_REALLY_REQUIRED)) {
    const shape = table.definitions[name] as Shape;
    const required = shape.required?.filter((field) => !optional.includes(field));
    shape.required = required?.length ? required : undefined;
  }
  return table;
}

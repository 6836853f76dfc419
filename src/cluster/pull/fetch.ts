/** Reads objects with their `managedFields`, and what the server knows of their kinds. */
import { Catalog } from '../../schema/catalog.js';
import { groupOf } from '../../schema/resource.js';
import { parseValue, toData, type Data, type DataMap } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { isRefusal, unless } from '../api/api-error.js';
import { apiPath, groupPath } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { listAll } from '../api/collections.js';
import { apiPathOf, type ServedKind } from '../api/discovery.js';
import { payload, withoutNoise, writeQuery } from '../api/objects.js';
import { FieldType } from './field-type.js';
import { LiveField } from './live-field.js';
import { dataAt, itemsAt, pairsAt, stringAt } from './plain-data.js';

const parseExactly = (text: string): Data => toData(parseValue(text, "the server's answer"));

function hasRoundedNumber(data: Data): boolean {
  if (typeof data === 'number') return Math.abs(data) > Number.MAX_SAFE_INTEGER;
  return typeof data === 'object' && data !== null && Object.values(data).some(hasRoundedNumber);
}

function remembered<T>(known: Map<string, T>, id: string, find: () => T): T {
  const value = known.get(id) ?? find();
  known.set(id, value);
  return value;
}

export class LiveReader {
  private readonly catalog = new Catalog();
  private readonly types = new Map<string, Promise<FieldType>>();
  private readonly autoscalers = new Map<string, Promise<Data[]>>();

  constructor(private readonly client: Client) {}

  async get(served: ServedKind, namespace: string, name: string): Promise<LiveField> {
    const object = parseExactly(await this.client.text({ path: apiPathOf(served, namespace, name) }));
    return LiveField.root(object, await this.typeOf(served));
  }

  async list(served: ServedKind, namespace: string, labelSelector: string | undefined): Promise<LiveField[]> {
    const { items } = await listAll<DataMap>(this.client, apiPathOf(served, namespace), { labelSelector });
    const { apiVersion, kind } = served;
    const objects: LiveField[] = [];
    for (const item of items) {
      // A list is read with JSON.parse, which is quick but rounds integers beyond 2^53.
      if (hasRoundedNumber(item))
        objects.push(await this.get(served, namespace, stringAt(item, 'metadata', 'name') ?? ''));
      else objects.push(LiveField.root({ apiVersion, kind, ...item }, await this.typeOf(served)));
    }
    return objects;
  }

  /** What applying the manifest would store. Undefined if the server will not say, as to a user who may only read. */
  async dryRun(served: ServedKind, namespace: string, name: string, body: Value): Promise<Data | undefined> {
    try {
      const answer = await this.client.text({
        method: 'PATCH',
        path: apiPathOf(served, namespace, name),
        query: { ...writeQuery(true), force: true },
        contentType: 'application/apply-patch+yaml',
        ...payload(withoutNoise(body)),
      });
      return parseExactly(answer);
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  /** The HorizontalPodAutoscaler that scales the object, as `Kind/name`. */
  async autoscalerOf({ kind }: ServedKind, namespace: string, name: string): Promise<string | undefined> {
    const all = await remembered(this.autoscalers, namespace, async () => {
      const path = apiPath('autoscaling/v2', 'horizontalpodautoscalers', namespace);
      return (await unless([403, 404], listAll<Data>(this.client, path)))?.items ?? [];
    });
    const found = all.find((autoscaler) => {
      const target = dataAt(autoscaler, 'spec', 'scaleTargetRef');
      return stringAt(target, 'kind') === kind && stringAt(target, 'name') === name;
    });
    return found ? `HorizontalPodAutoscaler/${stringAt(found, 'metadata', 'name')}` : undefined;
  }

  private typeOf(served: ServedKind): Promise<FieldType> {
    const { apiVersion, kind } = served;
    return remembered(this.types, `${apiVersion} ${kind}`, async () => {
      const record = this.catalog.record(apiVersion, kind);
      const isBuiltIn = /^[^.]*$|\.k8s\.io$/.test(groupOf(apiVersion)) && record && !record.mayBeOutdated;
      if (isBuiltIn) return new FieldType(this.catalog.schemaOf(apiVersion, kind));
      return new FieldType(undefined, (await this.schemaInCrd(served)) ?? (await this.publishedSchema(served)));
    });
  }

  private async schemaInCrd({ apiVersion, name: plural }: ServedKind): Promise<Data | undefined> {
    const group = groupOf(apiVersion);
    const path = apiPath('apiextensions.k8s.io/v1', 'customresourcedefinitions', undefined, `${plural}.${group}`);
    const crd = await unless([403, 404], this.client.json<Data>({ path }));
    const version = itemsAt(crd, 'spec', 'versions').find((one) => `${group}/${stringAt(one, 'name')}` === apiVersion);
    return dataAt(version, 'schema', 'openAPIV3Schema');
  }

  /** Every user may read this, but it lags behind a new CRD. */
  private async publishedSchema({ apiVersion, kind }: ServedKind): Promise<Data | undefined> {
    const path = `/openapi/v3${groupPath(apiVersion)}`;
    const published = await unless([403, 404, 503], this.client.json<Data>({ path }));
    return pairsAt(published, 'components', 'schemas').find(
      ([, schema]) => stringAt(schema, 'x-kubernetes-group-version-kind', 0, 'kind') === kind,
    )?.[1];
  }
}

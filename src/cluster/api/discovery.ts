/** Finds where a server keeps each kind. */
import { Catalog } from '../../schema/catalog.js';
import { groupOf } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { unless } from './api-error.js';
import { apiPath, groupPath } from './api-types.js';
import type { Client } from './client.js';

interface ApiResource {
  name: string;
  kind: string;
  namespaced: boolean;
  singularName?: string;
  shortNames?: string[];
}

export interface ServedKind extends ApiResource {
  apiVersion: string;
}

export function apiPathOf(
  { apiVersion, name: plural, namespaced }: ServedKind,
  namespace: string,
  name?: string,
): string {
  return apiPath(apiVersion, plural, namespaced ? namespace : undefined, name);
}

export class Discovery {
  private readonly served = new Map<string, ServedKind[]>();

  constructor(private readonly client: Client) {}

  /** With `afresh`, the server is asked again; a new CRD takes a moment to show. */
  async find(apiVersion: string, kind: string, afresh: boolean = false): Promise<ServedKind | undefined> {
    if (afresh) this.served.delete(apiVersion);
    return (await this.kindsIn(apiVersion)).find((served) => served.kind === kind);
  }

  /** `text` is a kind, plural or short name in any case, with `.group` after it or not. */
  async named(text: string): Promise<ServedKind> {
    const [word = '', ...domain] = text.toLowerCase().split('.');
    const search = async (versions: string[]): Promise<ServedKind | undefined> => {
      for (const apiVersion of versions.filter(
        (version) => domain.length === 0 || groupOf(version) === domain.join('.'),
      )) {
        // An aggregated API that is down should not hide the others.
        const kinds = (await unless([403, 503], this.kindsIn(apiVersion))) ?? [];
        const found = kinds.find(({ kind, name, shortNames = [] }) =>
          [kind.toLowerCase(), name, ...shortNames].includes(word),
        );
        if (found) return found;
      }
      return undefined;
    };
    const catalog = new Catalog();
    const likely = [word, ...catalog.kindsNamed(word)].flatMap((kind) => catalog.stableVersionsOf(kind));
    const found = (await search(likely.reverse())) ?? (await search(await this.everyVersion()));
    if (!found) throw new KyeditError('CLUSTER', `the server has no kind ${text}`);
    return found;
  }

  private async everyVersion(): Promise<string[]> {
    const { groups } = await this.client.json<{ groups: { versions: { groupVersion: string }[] }[] }>({
      path: '/apis',
    });
    return ['v1', ...groups.flatMap(({ versions }) => versions.map(({ groupVersion }) => groupVersion))];
  }

  private async kindsIn(apiVersion: string): Promise<ServedKind[]> {
    const known = this.served.get(apiVersion);
    if (known) return known;
    const list = await unless([404], this.client.json<{ resources: ApiResource[] }>({ path: groupPath(apiVersion) }));
    const kinds = (list?.resources ?? [])
      .filter(({ name }) => !name.includes('/'))
      .map((resource) => ({ ...resource, apiVersion }));
    this.served.set(apiVersion, kinds);
    return kinds;
  }
}

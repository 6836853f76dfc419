// A stand-in API server on loopback. It has no objects and accepts every write, so that what `apply` sends can be compared.
import YAML from 'yaml';
import { standIn } from '../support/stand-in.js';

const KINDS = { v1: ['ConfigMap', 'Secret', 'Service', 'ServiceAccount'], 'apps/v1': ['Deployment', 'DaemonSet'] };
const APPS = { groupVersion: 'apps/v1', version: 'v1' };

const resourcesOf = (groupVersion) => ({
  groupVersion,
  resources: KINDS[groupVersion].map((kind) => ({
    kind,
    name: `${kind.toLowerCase()}s`,
    singularName: kind.toLowerCase(),
    namespaced: true,
    verbs: ['get', 'create', 'patch'],
  })),
});

const DISCOVERY = {
  '/api': { versions: ['v1'] },
  '/api/v1': resourcesOf('v1'),
  '/apis': { groups: [{ name: 'apps', versions: [APPS], preferredVersion: APPS }] },
  '/apis/apps/v1': resourcesOf('apps/v1'),
};

/** `writes` holds the objects that were sent for good, as YAML by URL path. */
export async function emptyCluster() {
  const writes = {};
  const server = await standIn(({ method, url, body }, response) => {
    const [path] = url.split('?');
    if (method === 'GET' && path in DISCOVERY) return response.json(DISCOVERY[path]);
    if (method === 'GET') return response.json({ kind: 'Status', code: 404, reason: 'NotFound' }, 404);
    const object = YAML.parse(body);
    if (!url.includes('dryRun')) writes[path] = YAML.stringify(object, { sortMapEntries: true });
    response.json(object, 201);
  });
  return { ...server, writes };
}

/** The schemas that no server publishes and that no longer change. */
import { OBJECT_META, type Table } from '../../src/schema/catalog.js';
import type { Compact, Shape } from '../../src/schema/schema.js';
import { all, map } from './shapes.js';

const namedList = (body: string, schema: Compact): Shape => ({
  items: map({ name: 'string', [body]: schema }, 'name'),
  keys: ['name'],
});

const keyReference = map({ ...all('string', 'name namespace key'), optional: 'boolean' }, 'name');
const legacyRelease = map(
  {
    ...all('string', 'apiVersion kind'),
    metadata: OBJECT_META,
    spec: map(
      {
        chart: map({
          ...all('string', 'repository name version git path ref'),
          chartPullSecret: map({ name: 'string' }, 'name'),
          secretRef: map(all('string', 'name namespace'), 'name'),
          skipDepUpdate: 'boolean',
        }),
        ...all('string', 'releaseName targetNamespace'),
        ...all('integer', 'maxHistory timeout'),
        ...all('boolean', 'disableOpenAPIValidation forceUpgrade resetValues skipCRDs wait'),
        helmVersion: { enum: ['v2', 'v3'] },
        rollback: map({
          ...all('boolean', 'enable disableHooks force recreate retry wait'),
          ...all('integer', 'maxRetries timeout'),
        }),
        test: map({ ...all('boolean', 'enable cleanup ignoreFailures'), timeout: 'integer' }),
        values: 'any',
        valueFileSecrets: { items: map({ name: 'string' }, 'name') },
        valuesFrom: {
          items: map({
            configMapKeyRef: keyReference,
            secretKeyRef: keyReference,
            chartFileRef: map({ path: 'string', optional: 'boolean' }, 'path'),
            externalSourceRef: map({ url: 'string', optional: 'boolean' }, 'url'),
          }),
        },
      },
      'chart',
    ),
    status: 'any',
  },
  'spec',
);

const extensions = namedList('extension', 'any');
const exec = map({
  ...all('string', 'apiVersion command installHint'),
  args: { items: 'string' },
  env: namedList('value', 'string'),
  interactiveMode: { enum: ['Never', 'IfAvailable', 'Always'] },
  provideClusterInfo: 'boolean',
});
const kubeconfig = map({
  ...all('string', 'apiVersion kind current-context'),
  preferences: map({ colors: 'boolean', extensions }),
  clusters: namedList(
    'cluster',
    map(
      {
        ...all('string', 'server tls-server-name certificate-authority proxy-url'),
        ...all('boolean', 'insecure-skip-tls-verify disable-compression'),
        'certificate-authority-data': 'bytes',
        extensions,
      },
      'server',
    ),
  ),
  users: namedList(
    'user',
    map({
      ...all('string', 'client-certificate client-key token tokenFile username password as as-uid'),
      ...all('bytes', 'client-certificate-data client-key-data'),
      'as-groups': { items: 'string' },
      'as-user-extra': { values: { items: 'string' } },
      'auth-provider': map({ name: 'string', config: { values: 'string' } }, 'name'),
      exec,
      extensions,
    }),
  ),
  contexts: namedList('context', map({ ...all('string', 'cluster user namespace'), extensions })),
  extensions,
});

export const FIXED_TABLE: Table = {
  kinds: {
    'helm.fluxcd.io/v1 HelmRelease': {
      schema: 'flux-legacy.v1.HelmRelease',
      plural: 'helmreleases',
      shortNames: ['hr', 'hrs'],
      namespaced: true,
    },
    'v1 Config': { schema: 'kubeconfig.v1.Config' },
  },
  definitions: { 'flux-legacy.v1.HelmRelease': legacyRelease, 'kubeconfig.v1.Config': kubeconfig },
};

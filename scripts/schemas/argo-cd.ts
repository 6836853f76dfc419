/** Argo CD's kinds, after the CRDs of its 3.6. They are kept by hand, as its API types are no module of their own. */
import { OBJECT_META, type Table } from '../../src/schema/catalog.js';
import type { Compact, Shape } from '../../src/schema/schema.js';
import { mayBeOutdated } from './crd-table.js';
import { all, list, map, STRING_MAP, STRINGS } from './shapes.js';

const named = (name: string): string => `argo-cd.v1alpha1.${name}`;
const FREE_FORM: Shape = { values: 'any' };

// The CRDs declare no list keys. Those here are given only where Argo CD itself looks an item up by its name.
const nameAndValue = map(all('string', 'name value'), 'name', 'value');

const helm = map({
  ...all('string', 'releaseName namespace version kubeVersion values'),
  ...all(STRINGS, 'valueFiles apiVersions'),
  valuesObject: FREE_FORM,
  parameters: list(map({ ...all('string', 'name value'), forceString: 'boolean' }), 'name'),
  fileParameters: list(map(all('string', 'name path')), 'name'),
  ...all('boolean', 'ignoreMissingValueFiles passCredentials skipCrds skipSchemaValidation skipTests'),
});

const kustomize = map({
  ...all('string', 'namespace namePrefix nameSuffix version kubeVersion'),
  ...all(STRINGS, 'images components apiVersions'),
  ...all(STRING_MAP, 'commonLabels commonAnnotations'),
  ...all('boolean', 'commonAnnotationsEnvsubst forceCommonAnnotations forceCommonLabels ignoreMissingComponents'),
  ...all('boolean', 'labelIncludeTemplates labelWithoutSelector'),
  patches: list(
    map({
      ...all('string', 'patch path'),
      target: map(all('string', 'group version kind name namespace annotationSelector labelSelector')),
      options: { values: 'boolean' },
    }),
  ),
  replicas: list(map({ name: 'string', count: 'int-or-string' }, 'count', 'name'), 'name'),
});

const jsonnetVariables = list(map({ ...nameAndValue.fields, code: 'boolean' }, 'name', 'value'));
const directory = map({
  ...all('string', 'include exclude'),
  ...all('boolean', 'recurse disableExtensionFilter'),
  jsonnet: map({ ...all(jsonnetVariables, 'extVars tlas'), libs: STRINGS }),
});

const plugin = map({
  name: 'string',
  env: list(nameAndValue, 'name'),
  parameters: list(map({ ...all('string', 'name string'), array: STRINGS, map: STRING_MAP }), 'name'),
});

const renderers = { helm: named('Helm'), kustomize: named('Kustomize'), directory, plugin };
const source = map(
  { ...all('string', 'repoURL path chart targetRevision name ref tagPrefix'), ...renderers },
  'repoURL',
);
const sources = { source: named('Source'), sources: list(named('Source')) };
const destination = map(all('string', 'server name namespace'));
const retry = map({
  limit: 'integer',
  refresh: 'boolean',
  backoff: map({ ...all('string', 'duration maxDuration'), factor: 'integer' }),
});
const ignoredPaths = all(STRINGS, 'jsonPointers jqPathExpressions');

const applicationSpec = map(
  {
    project: 'string',
    ...sources,
    sourceHydrator: map(
      {
        drySource: map(
          { ...all('string', 'repoURL path targetRevision'), ...renderers },
          'path',
          'repoURL',
          'targetRevision',
        ),
        syncSource: map(all('string', 'repoURL path targetBranch'), 'path', 'targetBranch'),
        hydrateTo: map({ targetBranch: 'string' }, 'targetBranch'),
      },
      'drySource',
      'syncSource',
    ),
    destination,
    syncPolicy: map({
      automated: map(all('boolean', 'enabled prune selfHeal allowEmpty')),
      syncOptions: STRINGS,
      retry,
      managedNamespaceMetadata: map(all(STRING_MAP, 'labels annotations')),
    }),
    ignoreDifferences: list(
      map({ ...all('string', 'group kind name namespace'), ...ignoredPaths, managedFieldsManagers: STRINGS }, 'kind'),
    ),
    info: list(nameAndValue),
    revisionHistoryLimit: 'integer',
  },
  'destination',
  'project',
);

const operation = map({
  info: list(nameAndValue),
  initiatedBy: map({ username: 'string', automated: 'boolean' }),
  retry,
  sync: map({
    revision: 'string',
    ...all(STRINGS, 'revisions manifests syncOptions'),
    ...all('boolean', 'dryRun prune'),
    autoHealAttemptsCount: 'integer',
    resources: list(map(all('string', 'group kind name namespace'), 'kind', 'name')),
    ...sources,
    syncStrategy: map(all(map({ force: 'boolean' }), 'apply hook')),
  }),
});

const role = map(
  {
    ...all('string', 'name description'),
    ...all(STRINGS, 'groups policies'),
    jwtTokens: list(map({ id: 'string', ...all('integer', 'iat exp') }, 'iat')),
  },
  'name',
);
const signaturePolicy = map(
  { gpg: map({ keys: STRINGS, mode: 'string' }, 'keys', 'mode'), repos: list(map({ url: 'string' }, 'url')) },
  'gpg',
  'repos',
);
const projectSpec = map({
  description: 'string',
  ...all(STRINGS, 'sourceRepos sourceNamespaces'),
  destinations: list(destination),
  destinationServiceAccounts: list(
    map(all('string', 'server namespace defaultServiceAccount'), 'defaultServiceAccount', 'server'),
  ),
  ...all(
    list(map(all('string', 'group kind name'), 'group', 'kind')),
    'clusterResourceWhitelist clusterResourceBlacklist',
  ),
  ...all(
    list(map(all('string', 'group kind'), 'group', 'kind')),
    'namespaceResourceWhitelist namespaceResourceBlacklist',
  ),
  orphanedResources: map({ warn: 'boolean', ignore: list(map(all('string', 'group kind name'))) }),
  permitOnlyProjectScopedClusters: 'boolean',
  roles: list(role, 'name'),
  signatureKeys: list(map({ keyID: 'string' }, 'keyID')),
  sourceIntegrity: map({ git: map({ policies: list(signaturePolicy) }, 'policies') }, 'git'),
  syncWindows: list(
    map({
      ...all('string', 'kind schedule duration timeZone description'),
      ...all(STRINGS, 'applications clusters namespaces'),
      ...all('boolean', 'andOperator manualSync syncOverrun'),
    }),
  ),
});

const templateMetadata = map({
  ...all('string', 'name namespace'),
  ...all(STRING_MAP, 'labels annotations'),
  finalizers: STRINGS,
});
const rolloutStep = map({
  matchExpressions: list(map({ ...all('string', 'key operator'), values: STRINGS })),
  maxUpdate: 'int-or-string',
});
const setSpec = map(
  {
    generators: list(FREE_FORM),
    template: map({ metadata: templateMetadata, spec: named('ApplicationSpec') }, 'metadata', 'spec'),
    templatePatch: 'string',
    ...all('boolean', 'goTemplate applyNestedSelectors'),
    goTemplateOptions: STRINGS,
    ignoreApplicationDifferences: list(map({ name: 'string', ...ignoredPaths })),
    preservedFields: map(all(STRINGS, 'labels annotations')),
    strategy: map({ ...all('string', 'type deletionOrder'), rollingSync: map({ steps: list(rolloutStep) }) }),
    syncPolicy: map({
      applicationsSync: { enum: ['create-only', 'create-update', 'create-delete', 'sync'] },
      preserveResourcesOnDeletion: 'boolean',
    }),
  },
  'generators',
  'template',
);

const resource = (fields: Record<string, Compact>): Shape =>
  map({ ...all('string', 'apiVersion kind'), metadata: OBJECT_META, ...fields, status: FREE_FORM }, 'metadata', 'spec');
const kind = (name: string, ...shortNames: string[]): Table['kinds'] => ({
  [`argoproj.io/v1alpha1 ${name}`]: {
    schema: named(name),
    plural: `${name.toLowerCase()}s`,
    shortNames,
    namespaced: true,
  },
});

export const ARGO_CD_TABLE: Table = mayBeOutdated({
  kinds: {
    ...kind('Application', 'app', 'apps'),
    ...kind('ApplicationSet', 'appset', 'appsets'),
    ...kind('AppProject', 'appproj', 'appprojs'),
  },
  definitions: {
    [named('Application')]: resource({ spec: named('ApplicationSpec'), operation }),
    [named('ApplicationSet')]: resource({ spec: setSpec }),
    [named('AppProject')]: resource({ spec: projectSpec }),
    [named('ApplicationSpec')]: applicationSpec,
    [named('Source')]: source,
    [named('Helm')]: helm,
    [named('Kustomize')]: kustomize,
  },
});

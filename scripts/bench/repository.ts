/** A kustomize repository: CRDs, and apps that each have a base and two overlays with patches. */
import { configMap, deployment, service, type Files } from './inputs.js';

export const KUSTOMIZATION = 'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\n';
export const ENVIRONMENTS = ['staging', 'production'];
/** The kinds of the repository's own CRDs. */
const OWN_KINDS = ['Database', 'Queue', 'Bucket', 'Cache', 'Topic', 'Dashboard', 'Backup', 'Index'];
const APPS = 249;

export const listing = (paths: string[]): string => `resources:\n${paths.map((path) => `  - ${path}\n`).join('')}`;

const tuningField = (at: number): string => `                tuning${at}:
                  description: |-
                    Tuning${at} overrides what the operator would choose for this instance.
                    A change takes effect at the next restart.
                  type: object
                  properties:
                    enabled:
                      type: boolean
                    limit:
                      description: Limit is the most that may be in use at once.
                      type: integer
                      format: int32
                      minimum: 0
`;

const crd = (kind: string): string => `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: ${kind.toLowerCase()}s.platform.example
spec:
  group: platform.example
  names:
    kind: ${kind}
    plural: ${kind.toLowerCase()}s
  scope: Namespaced
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [owner]
              properties:
                owner:
                  type: string
                  maxLength: 63
                tier:
                  type: string
                  enum: [small, large]
                  default: small
                copies:
                  type: integer
                  minimum: 1
${Array.from({ length: 60 }, (_, at) => tuningField(at)).join('')}`;

const ownResource = (name: string, n: number): string => `apiVersion: platform.example/v1
kind: ${OWN_KINDS[n % OWN_KINDS.length]}
metadata:
  name: ${name}
spec:
  owner: team-${n % 40}
  tier: large
  copies: ${1 + (n % 3)}
  tuning${n % 60}:
    enabled: true
    limit: 200
`;

const serviceMonitor = (name: string): string => `apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: ${name}
spec:
  selector:
    matchLabels:
      app: ${name}
  endpoints:
    - port: http
      interval: 30s
`;

const route = (name: string, environment: string): string => `apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: ${name}
spec:
  parentRefs:
    - name: public
      namespace: gateway
  hostnames: [${name}.${environment}.example]
  rules:
    - backendRefs:
        - name: ${name}
          port: 80
`;

/** It has every field that OpenAPI requires, since kubeconform does not know a patch from a resource. */
export const sizePatch = (name: string, n: number, replicas: number): string => `apiVersion: apps/v1
kind: Deployment
metadata:
  name: ${name}
  namespace: team-${n % 40}
spec:
  replicas: ${replicas}
  selector:
    matchLabels:
      app: ${name}
  template:
    spec:
      containers:
        - name: server
          resources:
            limits:
              memory: ${replicas * 256}Mi
`;

export const overlay = (
  name: string,
  environment: string,
  resources: string[],
): string => `${KUSTOMIZATION}namespace: ${environment}
${listing(resources)}labels:
  - pairs:
      environment: ${environment}
images:
  - name: registry.example/apps/${name}
    newTag: "2.0"
patches:
  - path: size.yaml
`;

export function appFiles(name: string, n: number): [path: string, text: string][] {
  const base: Files = {
    'deployment.yaml': deployment(name, n),
    'service.yaml': service(name),
    'settings.yaml': configMap(name, n),
    'monitor.yaml': serviceMonitor(name),
    'storage.yaml': ownResource(name, n),
  };
  const files: Files = { 'base/kustomization.yaml': KUSTOMIZATION + listing(Object.keys(base)) };
  for (const [file, text] of Object.entries(base)) files[`base/${file}`] = text;
  for (const [at, environment] of ENVIRONMENTS.entries()) {
    files[`overlays/${environment}/kustomization.yaml`] = overlay(name, environment, ['../../base', 'route.yaml']);
    files[`overlays/${environment}/route.yaml`] = route(name, environment);
    files[`overlays/${environment}/size.yaml`] = sizePatch(name, n, 2 + at);
  }
  return Object.entries(files).map(([path, text]) => [`apps/${name}/${path}`, text]);
}

export function repository(scale: number, apps: number = APPS): Files {
  const names = Array.from({ length: apps * scale }, (_, n) => `app-${n}`);
  const files: Files = Object.fromEntries(names.flatMap(appFiles));
  const crdFile = (kind: string): string => `${kind.toLowerCase()}.yaml`;
  for (const kind of OWN_KINDS) files[`crds/${crdFile(kind)}`] = crd(kind);
  files['crds/kustomization.yaml'] = KUSTOMIZATION + listing(OWN_KINDS.map(crdFile));
  for (const environment of ENVIRONMENTS) {
    const overlays = names.map((name) => `../../apps/${name}/overlays/${environment}`);
    files[`clusters/${environment}/kustomization.yaml`] = KUSTOMIZATION + listing(['../../crds', ...overlays]);
  }
  return files;
}

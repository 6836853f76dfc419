/** The benchmark's files: a mix of Deployments, Services and ConfigMaps, with one Job in the middle. */
import { readFileSync } from 'node:fs';

export const deployment = (name: string, n: number): string => `# Owned by team ${n % 40}.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ${name}
  namespace: team-${n % 40}
  labels:
    app.kubernetes.io/name: ${name}
spec:
  replicas: ${1 + (n % 5)}
  selector:
    matchLabels:
      app: ${name}
  template:
    metadata:
      labels:
        app: ${name}
    spec:
      serviceAccountName: ${name}
      containers:
        - name: server
          image: registry.example/apps/${name}:1.${n % 30}
          args: ["serve", "--port=8080"]
          env:
            - name: LOG_LEVEL
              value: info  # debug is too loud
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef:
                  name: ${name}
                  key: url
          ports:
            - name: http
              containerPort: 8080
          readinessProbe:
            httpGet:
              path: /ready
              port: http
          resources:
            requests: {cpu: 100m, memory: 128Mi}
`;

export const service = (name: string): string => `apiVersion: v1
kind: Service
metadata:
  name: ${name}
spec:
  selector:
    app: ${name}
  ports:
  - name: http
    port: 80
    targetPort: http
`;

export const configMap = (name: string, n: number): string => `apiVersion: v1
kind: ConfigMap
metadata:
  name: ${name}
  annotations:
    description: "Settings of ${name} — reviewed"
data:
  app.yaml: |
${Array.from({ length: 5 + (n % 30) }, (_, at) => `    setting-${at}: ${n * at}\n`).join('')}`;

export const job = readFileSync('manifests/job.yaml', 'utf8');

const MAKERS = [deployment, service, configMap];

export const resourceAt = (n: number): string => MAKERS[n % MAKERS.length]!(`app-${n}`, n);

function resources(count: number): string[] {
  const all = Array.from({ length: count }, (_, n) => resourceAt(n));
  return all.toSpliced(count >> 1, 0, job);
}

export type Files = Record<string, string>;

export const stream = (scale: number): Files => ({ 'f.yaml': resources(6000 * scale).join('---\n') });

export function list(scale: number): Files {
  const items = resources(6000 * scale).map((text) => `- ${text.replace(/^#.*\n/, '').replace(/\n(?=.)/g, '\n  ')}`);
  return { 'f.yaml': `apiVersion: v1\nkind: List\nitems:\n${items.join('')}` };
}

export const tree = (scale: number): Files =>
  Object.fromEntries(resources(2000 * scale).map((text, n) => [`apps/${n % 50}/app-${n}.yaml`, text]));

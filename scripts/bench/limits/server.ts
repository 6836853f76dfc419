/** An API server on loopback that stores nothing. It has each object of the inputs, and echoes what is applied. */
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { text as readAll } from 'node:stream/consumers';
import { parse } from 'yaml';
import { job, resourceAt } from '../inputs.js';
import { DISTINCT, repeated } from './inputs.js';

const KINDS: Record<string, string[]> = {
  '/api/v1': ['Service', 'ConfigMap'],
  '/apis/apps/v1': ['Deployment'],
  '/apis/batch/v1': ['Job'],
};

const asJson = (text: string): string => JSON.stringify(parse(text));
/** Each Deployment has had a hot fix. */
const MODELS = Array.from({ length: DISTINCT }, (_, n) => asJson(resourceAt(n).replace('value: info', 'value: debug')));

async function answerTo(request: IncomingMessage): Promise<string | undefined> {
  if (request.method !== 'GET') return readAll(request);
  const [path = ''] = (request.url ?? '').split('?');
  const resources = KINDS[path]?.map((kind) => ({ kind, name: `${kind.toLowerCase()}s`, namespaced: true }));
  if (resources) return JSON.stringify({ resources });
  const number = /\/app-(\d+)$/.exec(path)?.[1];
  if (number !== undefined) return repeated(MODELS, Number(number));
  return path.includes('/jobs/') ? asJson(job) : undefined;
}

export async function startServer(): Promise<{ server: Server; kubeconfig: string }> {
  const server = createServer((request, response) => {
    void answerTo(request).then((answer) => response.writeHead(answer ? 200 : 404).end(answer ?? '{}'));
  });
  await new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready));
  const address = server.address();
  const kubeconfig = JSON.stringify({
    'current-context': 'bench',
    contexts: [{ name: 'bench', context: { cluster: 'bench' } }],
    clusters: [
      { name: 'bench', cluster: { server: `http://127.0.0.1:${typeof address === 'object' && address?.port}` } },
    ],
  });
  return { server, kubeconfig };
}

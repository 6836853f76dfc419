// Jobs, describe and kubectl's habits on a real API server, where the tests play the node and its kubelet.
import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { expectRun } from '../support/expect.js';
import { realCluster } from '../support/real-cluster.js';
import { scratch, until } from '../support/shell.js';
import { standIn } from '../support/stand-in.js';

const cluster = await realCluster();
after(cluster.stop);
const skip = !cluster.own && 'needs the server that the tests start, where they play the node';

async function api(method, path, body) {
  const type = method === 'PATCH' ? 'application/merge-patch+json' : undefined;
  const { status, text } = await cluster.own.send(method, path, body && JSON.stringify(body), type);
  assert.ok(status < 300, text);
  return JSON.parse(text);
}

/** By namespace: answers the nth request for a log. */
const logServers = new Map();
const kubelet = await standIn(({ url }, response) => {
  const server = logServers.get(url.split('/')[2]);
  server.serve(response, ++server.reads, url);
});
after(kubelet.close);
if (cluster.own) {
  const addresses = [{ type: 'InternalIP', address: '127.0.0.1' }];
  const status = { addresses, daemonEndpoints: { kubeletEndpoint: { Port: kubelet.port } } };
  await api('POST', '/api/v1/nodes', { metadata: { name: 'moody' }, status });
}

const CONTAINERS = [{ name: 'app', image: 'x:1' }];
const jobOf = ({ metadata, labels, pod } = {}) => ({
  apiVersion: 'batch/v1',
  kind: 'Job',
  metadata: { name: 'tally', ...metadata },
  spec: {
    backoffLimit: 0,
    template: {
      metadata: labels && { labels },
      spec: { nodeName: 'moody', restartPolicy: 'Never', containers: CONTAINERS, ...pod },
    },
  },
});
const RUNNING = { running: {} };
const exited = (exitCode, reason) => ({ terminated: { exitCode, reason } });
const statusOf = (name, state, more) => [{ name, image: 'x:1', state, ...more }];

async function place(name, job = jobOf(), serve = undefined) {
  const namespace = `kyedit-${name}`;
  const pods = `/api/v1/namespaces/${namespace}/pods`;
  const jobs = `/apis/batch/v1/namespaces/${namespace}/jobs`;
  await api('POST', '/api/v1/namespaces', { metadata: { name: namespace } });
  const account = `/api/v1/namespaces/${namespace}/serviceaccounts/default`;
  await until(async () => (await cluster.own.send('GET', account)).status === 200);
  logServers.set(namespace, { serve, reads: 0 });
  const home = scratch({ 'j.json': JSON.stringify(job) });
  const start = (line) => home.start(line, { KUBECONFIG: cluster.own.kubeconfig, NS: namespace });
  const run = async (line, row = {}) => expectRun(await start(line).done, { run: line, ...row });
  async function report(phase, containerStatuses, initContainerStatuses) {
    const { metadata } = await until(async () => (await api('GET', pods)).items[0]);
    await api('PATCH', `${pods}/${metadata.name}/status`, {
      status: { phase, containerStatuses, initContainerStatuses },
    });
  }
  return { namespace, pods, jobs, start, run, report };
}

describe('on a real server', { skip, concurrency: 3 }, () => {
  test('a log that is cut behind the server is read again until the container has ended', async () => {
    let log = 'one\n';
    const { start, report } = await place('cut', jobOf(), (response, _, url) =>
      url.includes('follow') ? response.write(log, () => setTimeout(() => response.destroy(), 100)) : response.end(log),
    );
    const { output, done } = start('kyedit -n $NS job run -f j.json --logs');
    await report('Running', statusOf('app', RUNNING));
    await until(() => output.stdout === log);
    log += 'two\n';
    await until(() => output.stdout === log);
    log += 'three\n';
    await report('Succeeded', statusOf('app', exited(0)));
    expectRun(await done, { stdout: log, says: ['completed'], hides: ['warning'] });
  });

  test('a slow first byte is waited for', async () => {
    const { start, report } = await place('slow', jobOf(), (response) =>
      setTimeout(() => response.end('late\n'), 7000),
    );
    const { done } = start('kyedit job run j.json -n $NS --logs');
    await report('Succeeded', statusOf('app', exited(0)));
    expectRun(await done, { stdout: 'late\n', hides: ['warning'] });
  });

  test('the run before a restart is read to its end', async () => {
    let isRestarted = false;
    let first;
    const job = jobOf({ pod: { restartPolicy: 'OnFailure' } });
    job.spec.backoffLimit = 3;
    const { start, report } = await place('restart', job, (response, _, url) => {
      if (isRestarted) response.end(url.includes('previous') ? 'try\ncrash\n' : 'retry\n');
      else (first = response).write('try\n');
    });
    const { output, done } = start('kyedit job run j.json -n $NS --logs');
    await report('Running', statusOf('app', RUNNING));
    await until(() => output.stdout === 'try\n');
    isRestarted = true;
    const restarted = { restartCount: 1, lastState: exited(1) };
    await report('Succeeded', statusOf('app', exited(0), restarted));
    first.destroy();
    const result = await done;
    expectRun(result, { hides: ['warning'] });
    assert.deepEqual(result.stdout.split('\n').sort(), ['', 'crash', 'retry', 'try']);
  });

  test("a sidecar's exit 143 does not hide the app's OOMKilled", async () => {
    const initContainers = [{ name: 'proxy', image: 'x:1', restartPolicy: 'Always' }];
    const { start, run, report } = await place('sidecar', jobOf({ pod: { initContainers } }));
    const { done } = start('kyedit job run j.json -n $NS --name oom --wait');
    await report('Failed', statusOf('app', exited(137, 'OOMKilled')), statusOf('proxy', exited(143, 'Error')));
    const cause = 'the container app exited with code 137 (OOMKilled)';
    expectRun(await done, { exit: 1, says: [cause], hides: ['code 143'] });
    await run('kyedit describe job/oom -n $NS | tail -1', { says: [cause] });
  });

  test('a wait says that the Job is suspended, and goes on when it is resumed', async () => {
    const { jobs, start, run, report } = await place('suspended');
    await run('kyedit job run j.json spec.suspend=true -n $NS --timeout 1s', { exit: 1, says: ['still suspended'] });
    const { output, done } = start('kyedit job run j.json spec.suspend=true -n $NS --name held --wait');
    await until(() => output.stderr.includes('Job/held: it is suspended'));
    await api('PATCH', `${jobs}/held`, { spec: { suspend: false } });
    await report('Succeeded', statusOf('app', exited(0)));
    expectRun(await done, { says: ['it is resumed', 'completed'] });
  });

  test('--replace works on a Job with its own job-name label', async () => {
    const job = jobOf({ labels: { 'job-name': 'tally', 'batch.kubernetes.io/job-name': 'tally' } });
    job.spec.suspend = true;
    const { jobs, run } = await place('own-label', job);
    await run('kyedit apply j.json -n $NS && kyedit image j.json x:2 -q && kyedit apply j.json -n $NS --replace', {
      says: ['Job/tally replaced'],
    });
    const { metadata, spec } = (await api('GET', `${jobs}/tally`)).spec.template;
    assert.deepEqual([metadata.labels['job-name'], spec.containers[0].image], ['tally', 'x:2']);
  });

  test("a rerun has its --name once, and is not Argo CD's", async () => {
    const annotations = { 'argocd.argoproj.io/tracking-id': 'shop:batch/Job:shop/tally', team: 'core' };
    const { jobs, run } = await place('rerun');
    await api('POST', jobs, jobOf({ metadata: { annotations } }));
    await run('kyedit job run job/tally -n $NS --name again', { stdout: 'job/again\n' });
    assert.deepEqual((await api('GET', `${jobs}/again`)).metadata.annotations, { team: 'core' });
    await run('kyedit job run job/tally -n $NS --name again', { exit: 2, says: ['Job/again', 'already', '--name'] });
  });

  test("-n does not silently override a file's namespace, and an empty one is none", async () => {
    const { jobs, run } = await place('where', jobOf({ metadata: { namespace: 'kyedit-where' } }));
    await run("kyedit --context '' job run j.json -n '' --name here", { hides: ['warning'] });
    await api('GET', `${jobs}/here`);
    await run('kyedit job run j.json -n default --name there', { says: ['warning', 'kyedit-where', 'default'] });
    await api('GET', '/apis/batch/v1/namespaces/default/jobs/there');
  });

  test('--dry-run=server asks the server and =client does not; neither stores anything', async () => {
    const { jobs, run } = await place('dry');
    const faulty = 'spec.backoffLimit=-1 -n $NS';
    await run('kyedit job run j.json -n $NS --dry-run=server', { says: ['controller-uid', 'completionMode'] });
    await run(`kyedit job run j.json ${faulty} --dry-run=server`, { exit: 2, says: ['the server says'] });
    await run('kyedit apply j.json -n $NS --dry-run=server', { says: ['server dry run'] });
    assert.deepEqual((await api('GET', jobs)).items, []);
    await run('kyedit apply j.json -n $NS --dry-run=none');
    await run(`kyedit set --live job/tally ${faulty} --dry-run=server`, { exit: 2, says: ['the server says'] });
    await run(`kyedit set --live job/tally ${faulty} --dry-run=client`, { says: ['+  backoffLimit: -1'] });
    await run(`kyedit set j.json ${faulty} --apply --dry-run=server`, { exit: 2, says: ['the server says'] });
    assert.equal((await api('GET', `${jobs}/tally`)).spec.backoffLimit, 0);
  });

  test("describe takes pod/NAME, and finds a workload's own pods", async () => {
    const { namespace, pods, jobs, run } = await place('workloads');
    const ownedBy = (owner) =>
      owner && [
        {
          apiVersion: owner.apiVersion,
          kind: owner.kind,
          name: owner.metadata.name,
          uid: owner.metadata.uid,
          controller: true,
        },
      ];
    const labels = { app: 'web' };
    const selector = { matchExpressions: [{ key: 'app', operator: 'In', values: ['web'] }] };
    const spec = { selector, template: { metadata: { labels }, spec: { containers: CONTAINERS } } };
    const make = (plural, name, owner) =>
      api('POST', `/apis/apps/v1/namespaces/${namespace}/${plural}`, {
        metadata: { name, labels, ownerReferences: ownedBy(owner) },
        spec,
      });
    const addPod = (name, owner) =>
      api('POST', pods, { metadata: { name, labels, ownerReferences: ownedBy(owner) }, spec: spec.template.spec });
    for (const name of ['web', 'canary'])
      await addPod(`${name}-1-a`, await make('replicasets', `${name}-1`, await make('deployments', name)));
    await addPod('db-0', await make('statefulsets', 'db'));
    await addPod('agent-a', await make('daemonsets', 'agent'));
    const cronJob = await api('POST', jobs.replace(/jobs$/, 'cronjobs'), {
      metadata: { name: 'nightly' },
      spec: { schedule: '0 0 1 1 *', jobTemplate: { spec: jobOf().spec } },
    });
    await api('POST', jobs, jobOf({ metadata: { ownerReferences: ownedBy(cronJob) } }));
    const { metadata } = await until(async () => (await api('GET', `${pods}?labelSelector=job-name`)).items[0]);

    const names = (words) => `kyedit -n $NS describe ${words} | sed -n 's/^Name: *//p'`;
    await run(names('pod/db-0 deploy/web sts/db ds/agent rs/canary-1 cj/nightly'), {
      stdout: `db-0\nweb-1-a\ndb-0\nagent-a\ncanary-1-a\n${metadata.name}\n`,
    });
    await run(names('deployments.apps canary -A'), { stdout: 'canary-1-a\n' });
    await run('kyedit describe -n $NS deploy/web -l app=other', { exit: 1, says: ['no pod matches'] });
  });
});

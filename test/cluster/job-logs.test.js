// How logs are pieced together, and what is blamed for a failure. test/real/jobs.test.js has the same on a real server.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { troubleOf } from '../../src/cluster/describe/diagnosis.ts';
import { LogHistory } from '../../src/cluster/jobs/log-history.ts';
import { runJob } from '../../src/library/cluster/jobs.ts';
import { filesIn, scratch } from '../support/shell.js';
import { kubeconfigFor, standIn } from '../support/stand-in.js';

const lines = (from, to) => Array.from({ length: to - from }, (_, at) => `line ${from + at}\n`).join('');

describe('a log that is read again', () => {
  function show(reads, chunkSize) {
    const history = new LogHistory();
    const result = { text: '', gaps: 0 };
    for (const read of reads) {
      const reading = history.startReading(() => result.gaps++);
      for (let at = 0; at < read.length; at += chunkSize)
        result.text += reading.take(Buffer.from(read.slice(at, at + chunkSize)));
    }
    return result;
  }
  for (const [name, reads, text, gaps = 0] of [
    ['skips what was shown', ['a\nb', 'a\n', 'a\nbc\nd\n'], 'a\nbc\nd\n'],
    ['keeps lines that repeat', ['a\na\n', 'a\na\na\n'], 'a\na\na\n'],
    ['finds its place after a rotation', [lines(0, 9), lines(6, 12), lines(6, 13)], lines(0, 13)],
    ['says when a rotation left a gap', [lines(0, 3), lines(6, 8), lines(6, 9)], lines(0, 3) + lines(6, 9), 1],
  ]) {
    test(name, () => [1, 5, 1000].forEach((size) => assert.deepEqual(show(reads, size), { text, gaps })));
  }
  test('finds its place in a long log', () => {
    const { text, gaps } = show([lines(0, 90_000), lines(50_000, 99_000)], 16_384);
    assert.deepEqual([text === lines(0, 99_000), gaps], [true, 0]);
  });
});

describe('the logs of a Job that has ended', { concurrency: true }, () => {
  async function logsOf(t, serveLog, { restartCount = 0, ...options } = {}) {
    const job = { metadata: { name: 'j', namespace: 'shop', uid: 'u', resourceVersion: '1' } };
    const ended = { ...job, status: { conditions: [{ type: 'Complete', status: 'True' }] } };
    const pod = {
      metadata: { name: 'p', namespace: 'shop', uid: 'v' },
      spec: { containers: [{ name: 'c' }] },
      status: { phase: 'Succeeded', containerStatuses: [{ name: 'c', restartCount, state: { terminated: {} } }] },
    };
    let reads = 0;
    const server = await standIn(({ method, url }, response) => {
      if (method === 'POST') response.json(job);
      else if (url.includes('/jobs')) response.write(`${JSON.stringify({ type: 'MODIFIED', object: ended })}\n`);
      else if (url.includes('/log')) serveLog(response, ++reads, url);
      else if (!url.includes('watch')) response.json({ items: url.includes('/pods') ? [pod] : [] });
    });
    t.after(server.close);
    const home = scratch({ ...filesIn('test/fixtures'), k: kubeconfigFor(server.url) });
    const result = { text: '', warnings: '' };
    await runJob(home.path('job.yaml'), [], {
      kubeconfig: home.path('k'),
      onLog: (bytes) => (result.text += bytes),
      onNote: ({ message }) => (result.warnings += message),
      ...options,
    });
    return result;
  }

  test('are whole after cuts that look like ends', async (t) => {
    const answers = ['', 'a\n', 'a\nb', 'a\n'];
    const result = await logsOf(t, (response, nth) => response.end(answers[nth - 1] ?? 'a\nb\nc\n'));
    assert.deepEqual(result, { text: 'a\nb\nc\n', warnings: '' });
  });

  test('do not hang on a stream that stays open', async (t) => {
    const result = await logsOf(t, (response, _, url) => response[url.includes('follow') ? 'write' : 'end']('a\n'));
    assert.deepEqual(result, { text: 'a\n', warnings: '' });
  });

  test('get a warning if the node never answers', async (t) => {
    const { warnings } = await logsOf(t, (response) => response.flushHeaders(), { requestTimeout: 4000 });
    assert.match(warnings, /no logs from p\/c: the node sent nothing for 4s; requestTimeout/);
  });

  test('get a warning if the pod goes before the last read', async (t) => {
    const { text, warnings } = await logsOf(t, (response, nth) =>
      nth === 1 ? response.end('a\n') : response.json({ details: { kind: 'pods' } }, 404),
    );
    assert.equal(text, 'a\n');
    assert.match(warnings, /lines may be missing from p\/c: the pod was deleted/);
  });

  test('hold the run before a restart, and name the one that is gone', async (t) => {
    const serve = (response, _, url) => response.end(url.includes('previous') ? 'second\n' : 'third\n');
    const { text, warnings } = await logsOf(t, serve, { restartCount: 2 });
    assert.deepEqual(text.split('\n').sort(), ['', 'second', 'third']);
    assert.match(warnings, /was restarted/);
  });
});

test('a sidecar is blamed only while it holds the pod up', () => {
  const exited = (exitCode, reason) => ({ terminated: { exitCode, reason } });
  const trouble = (phase, side, app) =>
    troubleOf({
      metadata: {},
      spec: { initContainers: [{ name: 'side', restartPolicy: 'Always' }] },
      status: {
        phase,
        initContainerStatuses: [{ name: 'side', state: side }],
        containerStatuses: [{ name: 'app', state: app }],
      },
    });
  assert.match(trouble('Failed', exited(143), exited(137, 'OOMKilled')), /app exited with code 137 \(OOMKilled\)/);
  assert.equal(trouble('Running', exited(1), exited(0)), undefined);
  assert.match(trouble('Pending', { waiting: { reason: 'CrashLoopBackOff' } }, { waiting: {} }), /the sidecar side/);
});

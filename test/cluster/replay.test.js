// Plays test/cluster/scenarios.yaml against exchanges recorded from a real API server. `UPDATE=1 npm test` records them again.
// Only methods, URLs, bodies and statuses are kept, so no header and no credential is.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { request as forward } from 'node:https';
import { after, describe, test } from 'node:test';
import { playScenario, SCENARIOS } from '../support/scenarios.js';
import { filesIn, scratch } from '../support/shell.js';
import { kubeconfigFor, standIn } from '../support/stand-in.js';

const real = process.env.UPDATE ? await (await import('../support/real-cluster.js')).realCluster('') : undefined;
after(() => real?.stop());

function recorder(exchanges) {
  const { server, token, caFile } = real.own;
  return ({ method, url, body, headers }, response) => {
    const exchange = { method, url, body, status: 0, answer: '' };
    exchanges.push(exchange);
    const options = { method, headers: { ...headers, authorization: `Bearer ${token}` }, ca: readFileSync(caFile) };
    const onward = forward(server + url, options, (answer) => {
      response.writeHead((exchange.status = answer.statusCode)).flushHeaders();
      answer.setEncoding('utf8').on('data', (text) => (exchange.answer += text));
      answer.on('error', () => {}).pipe(response);
    });
    response.on('close', () => onward.destroy());
    onward.on('error', () => {}).end(body);
  };
}

/** Each recorded exchange is used once, in order among its like. A new Job's random name is swapped for the recorded one. */
function player(exchanges, unexpected) {
  const names = [];
  const asPlayed = (text) => names.reduce((result, [recorded, played]) => result.replaceAll(recorded, played), text);
  return ({ method, url, body }, response) => {
    const at = exchanges.findIndex((exchange) => exchange.method === method && asPlayed(exchange.url) === url);
    const [exchange] = at < 0 ? [] : exchanges.splice(at, 1);
    if (exchange && method === 'POST') names.push([exchange.body, body].map((text) => JSON.parse(text).metadata.name));
    // How often kyedit reads while it waits depends on timing.
    if (method !== 'GET' && (!exchange || asPlayed(exchange.body) !== body))
      unexpected.push(`${method} ${url} ${body}`);
    if (!exchange?.status)
      return url.includes('watch=true') ? undefined : response.json({ message: `not recorded: ${url}` }, 400);
    response.writeHead(exchange.status).write(asPlayed(exchange.answer));
    if (!url.includes('watch=true')) response.end();
  };
}

describe('recorded scenarios', { concurrency: real ? 1 : 3 }, () => {
  for (const scenario of SCENARIOS) {
    test(scenario.name, async (t) => {
      const [file, namespace] = [`test/cluster/recordings/${scenario.name}.jsonl`, `kyedit-${scenario.name}`];
      const exchanges = real
        ? []
        : readFileSync(file, 'utf8')
            .trim()
            .split('\n')
            .map((line) => JSON.parse(line));
      const unexpected = [];
      const server = await standIn(real ? recorder(exchanges) : player(exchanges, unexpected));
      t.after(server.close);
      const home = real
        ? await real.workplace(namespace, scenario.files)
        : scratch({ ...filesIn('test/fixtures'), ...scenario.files });
      home.write('stand-in', kubeconfigFor(server.url, { namespace }));
      await playScenario(scenario, home, 'stand-in');
      assert.deepEqual(unexpected, []);
      if (real) writeFileSync(file, exchanges.map((exchange) => `${JSON.stringify(exchange)}\n`).join(''));
      else
        assert.deepEqual(
          exchanges.filter(({ method }) => method !== 'GET'),
          [],
        );
    });
  }
});

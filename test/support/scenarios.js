import { readFileSync } from 'node:fs';
import YAML from 'yaml';
import { expectRun } from './expect.js';

export const SCENARIOS = YAML.parse(readFileSync('test/cluster/scenarios.yaml', 'utf8'));

/** `home.admin` is missing when a recording plays the server. */
export async function playScenario({ steps }, home, kubeconfig) {
  for (const step of steps) {
    if (step.admin) await home.admin?.(step.admin);
    const [result] = await Promise.all([
      home.run(step.run, { KUBECONFIG: kubeconfig }),
      step.meanwhile && home.admin?.(step.meanwhile),
    ]);
    expectRun(result, step);
  }
}

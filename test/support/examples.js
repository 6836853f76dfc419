// Finds the examples in a page or a --help, and runs them among `samples`, the files of manifests/.
import assert from 'node:assert/strict';
import { scratch } from './shell.js';

export const blocksIn = (page, language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, block]) => block);

/** The command lines that a page shows without their output: in `sh` blocks, and in the cookbook's last column. */
export function linesIn(name, page) {
  const cells = name.endsWith('cookbook.md') ? [...page.matchAll(/\| `([^`]*)` \|$/gm)].map(([, line]) => line) : [];
  return [...cells, ...blocksIn(page, 'sh').flatMap((block) => block.match(/^kyedit .*/gm) ?? [])];
}

export const examplesInHelp = (help) => help.split('\nExamples:\n')[1]?.split('\n\n')[0].trim().split(/\n\s*/) ?? [];

/** Each `$` line of a `console` block has to print what follows it. */
export async function checkConsoleBlock(block, samples) {
  const home = scratch(samples);
  for (const [, line, output] of block.matchAll(/^\$ (.*\n(?:> .*\n)*)((?:(?!\$ ).*\n)*)/gm)) {
    assert.equal((await home.run(`exec 2>&1; ${line.replace(/^> /gm, '')}`)).stdout, output);
  }
}

/** A line for a cluster has to get as far as looking for one. It is given no kubeconfig, so it reaches no server. */
export async function checkLine(line, samples) {
  const home = scratch({
    ...samples,
    ...(line.includes('contexts') && { '.kube/config': samples['kubeconfig.yaml'] }),
    'resource-list.yaml': 'kind: ResourceList\nitems: []\nfunctionConfig: {edits: []}\n',
    'start.sh': 'run\n',
    '.config/fish/completions/other.fish': '',
  });
  const { status, said } = await home.run(`set -eo pipefail; ${line}`);
  assert.ok(status === 0 || said.includes('no cluster to talk to'), `${line}\n${said}`);
}

// What kubectl reads, kyedit reads to the same JSON. What kubectl refuses, `validate` reports as an error.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { get, KyeditError } from '../../src/index.ts';
import { separatorFindings, unreadableNodes } from '../../src/validate/syntax-rules.ts';
import { Source } from '../../src/yaml/source.ts';
import { BEYOND_YAML, REFUSED_BY_KUBERNETES } from '../support/awkward.js';
import { randomMap, writeYaml } from '../support/generate.js';
import { seeded, seeds } from '../support/random.js';
import { pathWith } from '../support/real-cluster.js';
import { scratch } from '../support/shell.js';

const PIECES = [
  ...' \t\n:-#"\'\\[]{},&*!|>?%@a1\x01\x7f\ufeff',
  ...[
    ': ',
    '- ',
    '? ',
    ' #',
    '\n ',
    '\n  ',
    '\n\t',
    '\n \t',
    '\t\n',
    ':\t',
    '&p ',
    '*p',
    '*p:',
    '!t ',
    '!!str ',
    '!!int ',
  ],
  ...['|-', '|+', '|2', '>\n', '\\\n', "\\'", '\\/', '\\x41', '<<: ', '<<: *q\n', 'a:', 'b', '"c"', '-]', ', ', ', '],
];

/**
 * What kubectl reads, but kyedit refuses or reports. docs/reference/values.md lists these, and the differences that are not
 * generated: other line breaks, and text that kubectl drops after the top-level value or after `...`.
 */
const KNOWN = [
  // go-yaml makes a map of `[?a]`.
  /[[{,]\s*\?\S/,
  // It loses its place after a `?` with no key in a flow list, and may then take a stray comma or bracket.
  /\?\s*[,:\]]/,
];

function generated(seed) {
  const random = seeded(seed);
  const pieces = (most) => Array.from({ length: 1 + random.below(most) }, () => random.pick(PIECES)).join('');
  if (random.chance(0.5)) {
    const [open, close] = random.pick([
      ['[', ']'],
      ['{', '}'],
      ['{a: ', '}'],
      ['\n  ', ''],
      ['\n- ', ''],
      ['"', '"'],
      ['|\n  a\n', ''],
      ['', ''],
    ]);
    return `m: ${open}${pieces(4)}${close}\n`;
  }
  let text;
  do text = writeYaml(random, { m: randomMap(random, 2, 1 + random.below(3)) });
  while (!text.startsWith('m:'));
  for (let left = random.below(3); left > 0; left--) {
    const at = 2 + random.below(text.length - 2);
    const damaged = text.slice(0, at) + pieces(1) + text.slice(at + random.below(2));
    // A lone carriage return is a line break to Kubernetes; kyedit refuses it on purpose.
    if (damaged.isWellFormed() && !/\r(?!\n)/.test(damaged)) text = damaged;
  }
  return text;
}

/** Each text is a later document of its own file, since kubectl gives up on a file at its first fault. */
const fileOf = (body, index) =>
  `kind: Egg\napiVersion: zoo.example/v1\n---\n${index % 7 ? '' : '\ufeff'}apiVersion: zoo.example/v1\nkind: Bird\nmetadata: {name: b${index}}\np: &p k\nq: &q {z: 1}\n${body}`;

async function readByKubectl(texts) {
  const home = scratch(Object.fromEntries(texts.map((text, index) => [`in/${index}.yaml`, text])));
  await home.run(
    `PATH=${pathWith('kubectl')}:$PATH kubectl patch --local -f in --type merge -p '{}' -o json >out 2>err`,
  );
  const objects = home.read('out').match(/^\{\n[^]*?^\}/gm) ?? [];
  const birds = objects.map((object) => JSON.parse(object)).filter(({ kind }) => kind === 'Bird');
  return new Map(birds.map((bird) => [bird.metadata.name, bird]));
}

function readByKyedit(text) {
  try {
    const document = new Source(text, { template: false }).read(1);
    const hasErrors =
      separatorFindings(document).some(({ level }) => level === 'error') ||
      unreadableNodes(document, document.root).length > 0;
    // Through JSON, as kubectl's numbers came.
    const asNumber = (_, value) => (typeof value === 'bigint' ? Number(value) : value);
    return hasErrors ? undefined : JSON.parse(JSON.stringify(get(text, '.', { doc: 1 }), asNumber));
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw new Error(JSON.stringify(text), { cause: error });
  }
}

test('kubectl and kyedit read and refuse the same generated documents', async (t) => {
  const bodies = [...BEYOND_YAML.map(([text]) => text), ...REFUSED_BY_KUBERNETES, ...seeds(4000).map(generated)];
  const texts = bodies.map(fileOf);
  const birds = await readByKubectl(texts);
  const differences = texts.flatMap((text, index) => {
    const ours = readByKyedit(text);
    const theirs = birds.get(`b${index}`);
    const isKnown = ours === undefined && KNOWN.some((pattern) => pattern.test(bodies[index]));
    return isKnown || isDeepStrictEqual(ours, theirs)
      ? []
      : [JSON.stringify([bodies[index], ours?.m ?? !!ours, theirs?.m ?? !!theirs])];
  });
  t.diagnostic(`kubectl read ${birds.size} of ${texts.length}`);
  assert.equal(differences.length, 0, differences.slice(0, 25).join('\n'));
  assert.ok(birds.size > texts.length / 4 && birds.size < (texts.length * 3) / 4);
});

/** Plants a marker in each place that secrets have, wraps that at random, and searches all that kyedit says. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as kyedit from '../../src/index.ts';
import { comparedTexts } from '../../src/cluster/apply/compare.ts';
import { parseValue } from '../../src/yaml/data.ts';
import { seeded, seeds } from '../support/random.js';
import { scratch } from '../support/shell.js';

const MARKER = 'MARZIPAN';
const base64 = (text) => Buffer.from(text).toString('base64');
const indent = (text, by) => text.replace(/^(?=.)/gm, ' '.repeat(by));
const item = (text) => `- ${indent(text, 2).slice(2)}`;

/** Whether the marker is in a text, as it is or in base64 to any depth. */
function shows(text) {
  const runs = text.match(/[A-Za-z0-9+/]{11,}/g) ?? [];
  const decodings = (run) => [0, 1, 2, 3].map((skip) => Buffer.from(run.slice(skip), 'base64').toString('latin1'));
  return text.includes(MARKER) || runs.flatMap(decodings).some(shows);
}

// In each, `type` is near enough to the marker for a diff to have that as context.
const secret = (body) => `kind: Secret\nmetadata: {name: s}\ntype: a\n${body}\n`;
const kubeconfig = (user) => `kind: Config\nusers:\n- name: u\n  user:\n    ${user}\ntype: a\n`;
const PASTED = base64(`-----BEGIN KEY-----\n${MARKER}\n`);
const PLACES = [
  secret(`stringData:\n  pin: ${MARKER}`),
  `apiVersion: v1\n${secret(`data: {pin: ${base64(MARKER)}}`)}`,
  secret(`stringData:\n  pin: |\n    ${MARKER}`),
  secret(`stringdata: {pin: "${MARKER}"}`),
  secret(`stringData:\n  pin: a # ${MARKER}`),
  secret(`stringData:\n  # ${MARKER}\n  pin: a`),
  secret(`stringData:\n  pin: a\n#  ${MARKER}`),
  ...['!', '&', '#'].map((indicator) => secret(`stringData:\n  pin: ${indicator}${MARKER}`)),
  secret(`stringData: {pin:${MARKER}}`),
  secret(`stringData: {pin: a,${MARKER}}`),
  `kind: Secret\nmetadata:\n  annotations: {copy: ${MARKER}}\ntype: a\n`,
  `kind: Secret\nstringData: {pin: ${MARKER}}\ntype: a\n`,
  `type: a\npin: &pin ${MARKER}\nobject: {kind: Secret, stringData: {pin: *pin}}\n`,
  `type: a\nbase: &base {stringData: {pin: ${MARKER}}}\nobject: {<<: *base, kind: Secret}\n`,
  `kind: SecretList\ntype: a\nitems:\n- stringData: {pin: ${MARKER}}\n`,
  kubeconfig(`token: ${MARKER}`),
  kubeconfig(`username: u # ${MARKER}`),
  kubeconfig(`client-key: ${PASTED}`),
  `type: a\nsecretGenerator:\n- literals:\n  - pin=${MARKER}\n`,
  `kind: SecretGenerator\ntype: a\nliterals: [pin=${MARKER}]\n`,
  `target: {kind: Secret}\ntype: a\npatch: |\n  - {op: add, path: /data/pin, value: ${MARKER}}\n`,
];

/** Each gives the text around a document, and the start of the path into it. */
const WRAPPERS = [
  (text) => [`apiVersion: v1\nkind: List\nitems:\n- kind: Other\n${item(text)}`, 'items[1].'],
  (text) => [`kind: Template\nobjects:\n${item(text)}`, 'objects[0].'],
  (text) => [`chart:\n  extraObjects:\n${indent(item(text), 2)}`, 'chart.extraObjects[0].'],
  (text) => [`kind: ConfigMap\ndata:\n  file: |\n${indent(text, 4)}`, 'data.file::'],
  (text) => [`helm:\n  values: ${JSON.stringify(text)}\n`, 'helm.values::'],
];

function planted(place, random) {
  let text = place;
  let path = '';
  for (let depth = random.below(4); depth > 0; depth--) {
    const [outer, step] = random.pick(WRAPPERS)(text);
    text = outer;
    path = step + path;
  }
  return { text, path };
}

function said(text, operations, options) {
  try {
    const { diff, changes, notes } = kyedit.editWithReport(text, operations, { schema: false, ...options });
    return diff + JSON.stringify([changes, notes]);
  } catch (error) {
    if (!(error instanceof kyedit.KyeditError)) throw error;
    return error.message;
  }
}

function assertHidden(text, operations, options = {}) {
  const hidden = said(text, operations, options);
  const about = `${text}\n${JSON.stringify(operations)}\n`;
  assert.ok(!shows(hidden), about + hidden);
  const shown = said(text, operations, { ...options, showSecrets: true });
  assert.ok(shows(shown), `the test proves nothing for\n${about}${shown}`);
}

test('no diff, report or note shows a secret, however it is nested', () => {
  for (const seed of seeds(10)) {
    const random = seeded(seed);
    for (const place of PLACES) {
      const { text, path } = planted(place, random);
      assertHidden(text, [{ op: 'set', path: `${path}type`, value: 'b' }]);
      const outermost = /^\w+/.exec(path)?.[0];
      if (outermost) assertHidden(text, [{ op: 'unset', path: outermost }]);
    }
  }
});

test('nor one in base64', () => {
  for (const place of PLACES) {
    assertHidden(`blob: ${base64(place)}\n`, [{ op: 'set', path: 'blob::type', value: 'b' }], { base64: true });
  }
});

test('nor either side of a document that becomes a Secret, or ceases to be one', () => {
  for (const seed of seeds(60)) {
    const random = seeded(seed);
    const kinds = random.chance(0.5) ? ['Secret', 'Other'] : ['Other', 'Secret'];
    const { text, path } = planted(`kind: ${kinds[0]}\nstringData:\n  a: ${MARKER}\n  b: ${MARKER}\n`, random);
    const operations = [
      { op: 'set', path: `${path}kind`, value: kinds[1] },
      { op: 'set', path: `${path}stringData.b`, value: `${MARKER}2` },
    ];
    assertHidden(text, random.chance(0.5) ? operations : operations.toReversed());
  }
});

test('nor one in a template', () => {
  for (const line of [`{{- $pin := "${MARKER}" }}`, `data:\n  pin: {{ .Values.pin | default "${MARKER}" }}`]) {
    const text = `kind: Secret\nmetadata:\n  name: {{ .Release.Name }}\ntype: a\n${line}\n`;
    assertHidden(text, [{ op: 'set', path: 'type', value: 'b' }]);
  }
});

test('a syntax error does not quote a password', () => {
  for (const start of ['*', '|', '>', '@', '`', '%', '"\\', "'", '!a!', '!<', '[', '{', ']', ',', '- ', 'a: ', '"a"']) {
    const text = secret(`stringData:\n  pin: ${start}${MARKER}`);
    const output = said(text, [{ op: 'set', path: 'type', value: 'b' }]);
    assert.ok(!shows(output), output);
  }
});

test('a diff against a cluster hides a secret, and shows that it changed', () => {
  for (const place of PLACES) {
    const object = (text) => parseValue(`kind: ConfigMap\ndata:\n  file: ${JSON.stringify(text)}\n`, 'object');
    const applied = { manifest: {}, before: object(place), after: object(place.replace(MARKER, `${MARKER}2`)) };
    const [before, after] = comparedTexts(applied, false);
    assert.ok(!shows(before + after), before + after);
    assert.equal(before !== after, place.includes(MARKER));
    assert.ok(shows(comparedTexts(applied, true).join()));
  }
});

test('what only speaks of secrets is shown', () => {
  for (const text of [
    'valuesFrom:\n- kind: Secret # why\n  name: db\n',
    'ref: {apiVersion: v1, kind: Secret, name: db}\n',
    'volume: {secret: {secretName: db}}\nresources: [secrets, users]\n',
    'properties:\n  kind: {enum: [Secret]}\n  data: {description: "A Secret: its users"}\n',
    'properties:\n  secretGenerator: {type: array, items: {type: object}}\n',
    'users:\n- name: ada\n  shell: bash\n',
  ]) {
    const report = kyedit.editWithReport(`type: a\n${text}`, [{ op: 'set', path: 'type', value: 'b' }]);
    assert.equal(report.hidesSecrets, false, report.diff);
  }
});

test('nor does a command show one', async () => {
  const random = seeded(1);
  const { text, path } = planted(random.pick(PLACES), random);
  const home = scratch({
    'f.yaml': text,
    's.yaml': `apiVersion: v1\n${secret(`stringData: {pin:${MARKER}}`)}`,
    'edit.test.yaml': JSON.stringify([
      { description: 'fails', input: text, edits: [{ op: 'set', path: `${path}type`, value: 'b' }], expected: text },
    ]),
    config: JSON.stringify({
      'current-context': 'c',
      contexts: [{ name: 'c', context: { cluster: 'c', user: 'u' } }],
      clusters: [{ name: 'c', cluster: { server: 'https://127.0.0.1:1' } }],
      users: [{ name: 'u', user: { 'client-key': PASTED } }],
    }),
  });
  for (const line of [
    `kyedit set f.yaml '${path}type=b' --dry-run`,
    'kyedit unset s.yaml stringData --dry-run -o json',
    'kyedit test edit.test.yaml',
  ]) {
    const { said: output } = await home.run(line);
    assert.ok(!shows(output), output);
    assert.ok(shows((await home.run(`${line} --show-secrets`)).said), line);
  }
  for (const [line, expected] of [
    ['kyedit validate s.yaml -o json', /\(hidden\)/],
    ['kyedit validate config', /belongs under client-key-data/],
    ['kyedit contexts export --flatten --kubeconfig config', /belongs under client-key-data/],
    ['kyedit diff s.yaml --kubeconfig config', /belongs under client-key-data/],
  ]) {
    const { said: output } = await home.run(line);
    assert.ok(!shows(output), output);
    assert.match(output, expected);
  }
});

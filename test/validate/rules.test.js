import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Catalog } from '../../src/schema/catalog.ts';
import { resourcesOf } from '../../src/schema/resource.ts';
import { validate } from '../../src/validate/index.ts';
import { Source } from '../../src/yaml/source.ts';
import { FAULTY_RESOURCES, textOf } from '../support/faulty-resources.js';

function verdicts(text) {
  const { findings } = validate(resourcesOf(new Source(text).only())[0], new Catalog());
  return [...new Set(findings.map(({ level, rule }) => `${level} ${rule}`))];
}

for (const row of FAULTY_RESOURCES) {
  test(`${row.select} with ${row.path} as ${JSON.stringify(row.value)} is ${row.rule ?? 'valid'}`, () => {
    assert.deepEqual(verdicts(textOf(row)), row.rule ? [`${row.warning ? 'warning' : 'error'} ${row.rule}`] : []);
  });
}

const named = (apiVersion, kind, rest = '') => `apiVersion: ${apiVersion}\nkind: ${kind}\nmetadata: {name: a}\n${rest}`;
for (const [description, text, expected] of [
  ['bad base64', named('v1', 'Secret', 'data: {k: plain text}'), ['error bad-value']],
  ['a bad host', named('networking.k8s.io/v1', 'Ingress', 'spec: {rules: [{host: A_b}]}'), ['error bad-name']],
  ['a duplicate that loses a value', named('v1', 'ConfigMap', 'data: {k: a, k: b}'), ['error duplicate-key']],
  ['a duplicate of the same value', named('v1', 'ConfigMap', 'data: {k: a, k: a}'), ['warning duplicate-key']],
  ['a removed version', named('extensions/v1beta1', 'Ingress'), ['error removed-api']],
  ['a value on the separator', `--- !!map\n${named('v1', 'ConfigMap')}`, ['error syntax']],
  ['a directive', `%YAML 1.2\n---\n${named('v1', 'ConfigMap')}`, ['error syntax']],
  ['a dot in an anchor', named('v1', 'ConfigMap', 'data: &a.b {}'), ['error syntax']],
  ['an escape of JSON', named('v1', 'ConfigMap', 'data: {k: "\\/"}'), ['error syntax']],
  [
    'the same in JSON',
    '{"apiVersion": "v1", "kind": "ConfigMap", "metadata": {"name": "a"}, "data": {"k": "\\/"}}',
    [],
  ],
  ['a map as a key', named('v1', 'ConfigMap', 'data: {[x]: y}'), ['error syntax']],
  ['infinity', named('zoo.example/v1', 'Bird', 'size: .inf'), ['error syntax']],
  ['a question mark in a flow map', named('v1', 'ConfigMap', 'data: {k: a?b}'), ['error syntax']],
  ['a kind that its version never had', named('v1', 'Deployment'), ['error removed-api']],
  ['no kind', 'apiVersion: v1\nmetadata: {name: a}', ['error missing-field']],
  [
    'an old version of Flux',
    named('source.toolkit.fluxcd.io/v1beta2', 'HelmRepository', 'spec: {url: "https://charts.example"}'),
    ['warning removed-api'],
  ],
  ['an encrypted resource', named('v1', 'Secret', 'data: {k: "ENC[x]"}\nsops: {mac: x}'), []],
  ['a misspelt kind', named('apps/v1', 'Deploymnet'), ['error unknown-kind']],
  ['no apiVersion', 'kind: Pod\nmetadata: {name: a}', ['error missing-field']],
  ['a custom kind', named('zoo.example/v1', 'Job', 'any: 1'), []],
  ['a patch by its directive', named('apps/v1', 'Deployment', '$patch: delete'), []],
  [
    'a release with no chart',
    named('helm.toolkit.fluxcd.io/v2', 'HelmRelease', 'spec: {interval: 1m}'),
    ['error missing-field'],
  ],
]) {
  test(description, () => assert.deepEqual(verdicts(text), expected));
}

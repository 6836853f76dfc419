import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Catalog } from '../../src/schema/catalog.ts';
import { tableOfCrd } from '../../src/schema/openapi.ts';
import { resourcesOf } from '../../src/schema/resource.ts';
import { validate } from '../../src/validate/index.ts';
import { Source } from '../../src/yaml/source.ts';

/** The rules that a Bird with this `spec` breaks, and `unchecked` for each that could not be run. */
function verdicts(schema, spec, context) {
  const catalog = new Catalog();
  const versions = [{ name: 'v1', schema: { openAPIV3Schema: object({ spec: schema }) } }];
  catalog.add(tableOfCrd({ spec: { group: 'zoo.example', names: { kind: 'Bird' }, versions } }));
  const text = JSON.stringify({ apiVersion: 'zoo.example/v1', kind: 'Bird', metadata: { name: 'a' }, spec });
  const { findings, unchecked } = validate(resourcesOf(new Source(text).only())[0], catalog, context);
  for (const { message } of findings) assert.doesNotMatch(message, /hunter2/);
  return [...findings.map(({ rule }) => rule), ...Array(unchecked).fill('unchecked')].join();
}

const string = (more) => ({ type: 'string', ...more });
const integer = (more) => ({ type: 'integer', ...more });
const list = (items, more) => ({ type: 'array', items, ...more });
const object = (properties, more) => ({ type: 'object', properties, ...more });
const rule = (text) => ({ 'x-kubernetes-validations': [{ rule: text, messageExpression: 'self' }] });
const pair = (more) => object({ a: integer(), b: integer({ default: 5 }), c: integer() }, more);
const either = [{ required: ['a'] }, { required: ['c'] }];
const keyed = { 'x-kubernetes-list-type': 'map', 'x-kubernetes-list-map-keys': ['a', 'b'] };

for (const [schema, good, bad, expected] of [
  [string({ pattern: '(?i)^wren$' }), 'WREN', 'hunter2', 'bad-value'],
  [string({ pattern: '^(a+)+$' }), '${NAME}', `${'a'.repeat(5000)}!`, 'bad-value'],
  [string({ format: 'ipv4' }), '10.0.0.1', '10.0.0.256', 'bad-value'],
  [string({ format: 'date' }), '2032-02-29', '2031-02-29', 'bad-value'],
  [string({ maxLength: 2 }), '🐦🐦', 'hunter2', 'bad-value'],
  [string({ enum: ['a'] }), 'a', '', 'bad-value'],
  [integer({ minimum: 0, exclusiveMinimum: true }), 1, 0, 'bad-value'],
  [integer({ enum: [301, 302] }), 302, 303, 'bad-value'],
  [{ type: 'number', multipleOf: 0.1 }, 0.3, 0.35, 'bad-value'],
  [list(string(), { minItems: 1 }), ['a'], [], 'bad-value'],
  [pair({ maxProperties: 2 }), { a: 1 }, { a: 1, c: 1 }, 'bad-value'],
  [list(string(), { 'x-kubernetes-list-type': 'set' }), ['a', 'b'], ['hunter2', 'hunter2'], 'duplicate-item'],
  [list(pair(), keyed), [{ a: 1 }, { a: 1, b: 6 }], [{ a: 1 }, { a: 1, b: 5 }], 'duplicate-item'],
  [pair({ oneOf: either }), { a: 1 }, { a: 1, c: 1 }, 'crd-rule'],
  [pair({ anyOf: either }), { '${KEY}': 1 }, {}, 'crd-rule'],
  [pair({ allOf: either }), { a: 1, c: 1 }, { a: 1 }, 'crd-rule'],
  [pair({ not: { required: ['a'] } }), { a: null }, { a: 1 }, 'crd-rule'],
  [pair(rule('self.a + 1 < self.b')), { a: 1 }, { a: 9 }, 'crd-rule'],
  [pair(rule('self.a < self.b')), { a: '${A}' }, { a: 9, c: '${C}' }, 'crd-rule'],
  [
    object({ namespace: string(), 'a-b': string() }, rule('self.__namespace__ == self.a__dash__b')),
    { namespace: 'x', 'a-b': 'x' },
    { namespace: 'x', 'a-b': 'y' },
    'crd-rule',
  ],
  [string(rule('isIP(self) || isCIDR(self)')), '10.0.0.0/8', 'hunter2', 'crd-rule'],
  [string(rule("url(self).getScheme() == 'https'")), 'https://a.example', 'http://a.example', 'crd-rule'],
  [string(rule("quantity(self).isLessThan(quantity('1Gi'))")), '1G', '2G', 'crd-rule'],
  [string({ format: 'duration', ...rule("self >= duration('1m')") }), '2m', '5s', 'crd-rule'],
  [list(integer(), rule('self.isSorted() && self.sum() < 9')), [1, 2], [2, 1], 'crd-rule'],
  [list(integer(), rule('self.all(a, self.all(b, self.all(c, a == c)))')), [1], Array(500).fill(1), 'unchecked'],
]) {
  test(JSON.stringify(schema), () => {
    assert.equal(verdicts(schema, good), '');
    assert.equal(verdicts(schema, bad), expected);
  });
}

test('what cannot be run is counted', () => {
  for (const more of [{ pattern: '(?=a)' }, rule('self.('), rule('isBird(self)'), { 'x-kubernetes-validations': 1 }]) {
    assert.equal(verdicts(string(more), 'a'), 'unchecked');
  }
});

test('a rule that doubles its data is stopped', () => {
  const doubled = `[[1]]${'.map(a, [a, a])'.repeat(40)}`;
  assert.equal(verdicts(string(rule(`${doubled} == ${doubled}`)), 'a'), 'unchecked');
});

test('a rule about a change is skipped', () => assert.equal(verdicts(string(rule('self != oldSelf')), 'a'), ''));

test('a patch is held to its values, but not to rules about the whole', () => {
  const schema = object({ a: integer({ maximum: 1 }), c: integer() }, rule('has(self.c)'));
  assert.equal(verdicts(schema, { a: 2 }, { isInlinePatch: true }), 'bad-value');
});

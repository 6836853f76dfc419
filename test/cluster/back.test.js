// The parts of export and pull that need no server.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { FieldType } from '../../src/cluster/pull/field-type.ts';
import { LiveField } from '../../src/cluster/pull/live-field.ts';
import { pullInto } from '../../src/cluster/pull/pull-edit.ts';
import { planPull } from '../../src/cluster/pull/pull-plan.ts';
import { written } from '../../src/cluster/pull/written.ts';
import { Editor } from '../../src/edit/editor.ts';
import { ReadyOperation } from '../../src/edit/operations/ready.ts';
import { get } from '../../src/index.ts';
import { Catalog } from '../../src/schema/catalog.ts';
import { expectRun } from '../support/expect.js';
import { scratch } from '../support/shell.js';

const ROWS = get(readFileSync('test/cluster/back.yaml', 'utf8'), '.');

function fieldsV1(paths) {
  const fields = {};
  for (const path of paths) {
    path.match(/\[.*?\]|[^.[]+/g).reduce((outer, step) => {
      const [, key, value] = /^\[(.*)=(.*)\]$/.exec(step) ?? [];
      return (outer[key ? `k:${JSON.stringify({ [key]: get(value, '.') })}` : `f:${step}`] ??= {});
    }, fields);
  }
  return fields;
}

function liveObject(text, owners) {
  const object = get(text, '.');
  if (owners) {
    const managedFields = Object.entries(owners).map(([name, paths]) => ({
      manager: name.replace('!', ''),
      operation: name.endsWith('!') ? 'Apply' : 'Update',
      fieldsV1: fieldsV1(paths),
    }));
    object.metadata = { ...object.metadata, managedFields };
  }
  const isCustom = object.apiVersion.includes('example');
  return LiveField.root(
    object,
    new FieldType(isCustom ? undefined : new Catalog().schemaOf(object.apiVersion, object.kind)),
  );
}

describe('export', () => {
  for (const { description, live, owners, expected } of ROWS.export) {
    test(description, () => assert.deepEqual(written(liveObject(live, owners)), get(expected, '.')));
  }
});

describe('pull', () => {
  for (const row of ROWS.pull) {
    test(row.description, () => {
      const whole = (text) => `apiVersion: v1\nkind: ${row.kind ?? 'Pod'}\n${text.trimEnd()}\n`;
      const plan = planPull(get(whole(row.file), '.'), liveObject(whole(row.live), row.owners), row);
      const operation = new ReadyOperation({ apply: (root) => pullInto(root, plan) });
      const pull = () => new Editor([operation], { schema: false, aliases: row.aliases }).edit(whole(row.file));
      if (row.error) return assert.throws(pull, { code: row.error });
      const { text, notes } = pull();
      assert.equal(text, whole(row.expected ?? row.file));
      const said = notes.map(({ message, rule }) => `${message} [${rule}]`).join('\n');
      assert.ok(row.says ? said.includes(row.says) : said === '', said);
    });
  }
});

describe('refusals that come before any request', { concurrency: 2 }, () => {
  const map = 'apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: a\n';
  const home = scratch({
    'base/a.yaml': map,
    'base/kustomization.yaml': 'namePrefix: x-\nresources: [a.yaml]\n',
    'chart/Chart.yaml': 'apiVersion: v2\nname: a\nversion: 1.0.0\n',
    'chart/templates/a.yaml': `${map}data:\n  a: {{ .Values.a }}\n`,
    'a-patch.yaml': map,
  });
  for (const [run, says] of [
    ['kyedit pull base/a.yaml', 'namePrefix'],
    ['kyedit pull base', '--skip-invalid'],
    ['kyedit pull chart/templates/a.yaml', 'Helm template'],
    ['kyedit pull a-patch.yaml', 'this is a patch'],
    ['kyedit export', 'name what to export'],
    ['kyedit export a/b/c', 'KIND/NAME'],
    ['kyedit export deploy/web -l a=b', '-l filters'],
  ]) {
    test(run, async () => expectRun(await home.run(run), { run, exit: 2, says: [says] }));
  }
});

// What users keep in their repositories still holds: `.kyedit.yaml`, `# kyedit: ignore` and the names of rules.
import assert from 'node:assert/strict';
import { expectRun } from '../support/expect.js';
import { scratch } from '../support/shell.js';

const BAD_NAME = 'apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: Bad_Name\n';
const CRD = `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: ovens.example.com}
spec:
  group: example.com
  scope: Namespaced
  names: {kind: Oven, plural: ovens}
  versions:
    - {name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, properties: {heat: {type: integer}}}}}
`;
const OVEN = 'apiVersion: example.com/v1\nkind: Oven\nmetadata: {name: a}\nheat: high\n';

/** The files, and what they become with the setting, which has to turn the verdict of `validate` around. */
const SETTINGS = {
  'exclude in .kyedit.yaml': [{ 'app/old/a.yaml': BAD_NAME }, { '.kyedit.yaml': 'exclude: [app/old]\n' }],
  'ignore in .kyedit.yaml': [{ 'app/a.yaml': BAD_NAME }, { '.kyedit.yaml': 'ignore: [bad-name]\n' }],
  'schemas in .kyedit.yaml': [{ 'app/a.yaml': OVEN, 'crd.yaml': CRD }, { '.kyedit.yaml': 'schemas: [crd.yaml]\n' }],
  'a comment on a line': [
    { 'app/a.yaml': BAD_NAME },
    { 'app/a.yaml': BAD_NAME.replace('Name', 'Name # kyedit: ignore bad-value, bad-name') },
  ],
  'a comment above a key': [
    { 'app/a.yaml': BAD_NAME },
    { 'app/a.yaml': BAD_NAME.replace('metadata', '# kyedit: ignore bad-name\nmetadata') },
  ],
};

const validate = (files) => scratch({ 'app/b.yaml': 'a: 1\n', ...files }).run('kyedit validate app');

/** `ruleNames` is the file of the release that lists its rules. */
export function* storedFormatChecks(tree, { ruleNames }) {
  for (const [name, [files, setting]] of Object.entries(SETTINGS)) {
    yield {
      name,
      async run() {
        const statuses = [await validate(files), await validate({ ...files, ...setting })].map(({ status }) => status);
        assert.deepEqual(statuses.sort(), [0, 1]);
      },
    };
  }
  const rules = [...tree.read(ruleNames).matchAll(/^ {2}'([\w-]+)'/gm)].map(([, rule]) => rule);
  assert.ok(rules.length > 0, `${ruleNames} lists no rule`);
  yield {
    name: 'the names of the rules',
    async run() {
      const home = scratch({
        'a.yaml': `# kyedit: ignore ${rules}\n${BAD_NAME.replace('Bad_Name', 'good')}`,
        'configured/.kyedit.yaml': `ignore: [${rules}]\n`,
      });
      const line = `kyedit validate a.yaml && kyedit validate a.yaml --ignore ${rules} && cd configured && kyedit validate ../a.yaml`;
      expectRun(await home.run(line), { run: line, stdout: '' });
    },
  };
}

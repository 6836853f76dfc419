// Of many operations, a resource is tried with those alone that may be for it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OperationIndex } from '../../src/edit/select/operation-index.ts';
import { Source } from '../../src/yaml/source.ts';

const RESOURCE = 'kind: Pod\nmetadata:\n  name: Web-1\n  namespace: shop\n  labels: {app: web, env: prod}\n';

/** Each selection, and whether it is tried. */
const SELECTIONS = [
  [{ select: ['pod/web-1'] }, true],
  [{ select: ['pod/web-2'] }, false],
  [{ select: ['pod/WEB-*'] }, true],
  [{ select: ['pod/db-*'] }, false],
  [{ select: ['*/*b-1'] }, true],
  [{ select: ['*/w*b-2'] }, false],
  [{ select: ['pod/db-*', 'pod/w?b-1'] }, true],
  [{ select: ['pod/db-*', 'pod'] }, true],
  [{ select: ['!pod/db'] }, true],
  [{ labels: 'env=prod, app==web' }, true],
  [{ labels: 'env=prod,app=db' }, false],
  [{ labels: 'app!=db' }, true],
  [{ labels: 'app in (db,web)' }, true],
  [{ namespace: 'shop' }, true],
  [{ namespace: 'attic' }, false],
];

function tried(selections, text) {
  const index = new OperationIndex(selections);
  const document = new Source(text).read(0);
  const found = [];
  for (let at = index.next(document, -1); at !== undefined; at = index.next(document, at)) found.push(selections[at]);
  return found;
}

test('names, their beginnings and ends, labels and namespaces are looked up', () => {
  const all = SELECTIONS.map(([selection]) => selection);
  assert.deepEqual(
    tried(all, RESOURCE),
    all.filter((_, at) => SELECTIONS[at][1]),
  );
});

test('a template is tried with every selection that spells out no name', () => {
  const selections = [{ labels: 'app=db' }, { select: ['pod/db-*'] }];
  assert.deepEqual(tried(selections, `{{- if .Values.on }}\n${RESOURCE}{{- end }}\n`), selections);
});

// A large file is written as pieces of its old bytes. That has to equal the whole text, which --stdout encodes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { writePieces } from '../../src/files/descriptors.ts';
import { faulty } from '../support/faults.js';
import { filesIn, scratch } from '../support/shell.js';

const streamWith = (word) =>
  Array.from({ length: 300 }, (_, n) => `# ${word} ${'-'.repeat(250)}\nn: ${n}\nword: a${word}b\n`).join('---\n');

const FILES = {
  ASCII: Buffer.from(streamWith('owl')),
  'several bytes to a character': Buffer.from(`\ufeff${streamWith('é🦉')}`),
  'Latin-1': Buffer.from(streamWith('é'), 'latin1'),
  'Latin-1 and UTF-8': Buffer.concat([Buffer.from('# é\n', 'latin1'), Buffer.from(streamWith('é🦉'))]),
  'UTF-16': Buffer.from(`\ufeff${streamWith('é🦉')}`, 'utf16le'),
};
const EDITS = ['set f.yaml --all n=ñ', 'unset f.yaml --doc 299 word', 'rm f.yaml --doc 0'];

describe('a large file', { concurrency: 4 }, () => {
  const rows = Object.keys(FILES).flatMap((name) => EDITS.map((edit) => [name, edit]));
  // The two birds share the first half of their UTF-16 pair.
  rows.push(['several bytes to a character', 'replace f.yaml --all word 🦉 🦆']);
  for (const [name, edit] of rows) {
    test(`${name}: ${edit}`, async () => {
      const home = scratch({});
      fs.writeFileSync(home.path('f.yaml'), FILES[name]);
      const { status, stderr } = await home.run(`kyedit ${edit} --stdout >whole && kyedit ${edit} -q`);
      assert.equal(status, 0, stderr);
      const written = fs.readFileSync(home.path('f.yaml'));
      assert.ok(!written.equals(FILES[name]));
      assert.ok(written.equals(fs.readFileSync(home.path('whole'))));
    });
  }

  test('is left as it was when the disk is full', async () => {
    const files = { 'f.yaml': streamWith('owl') };
    const home = scratch(files);
    const { status } = await home.run(`kyedit ${EDITS[0]}`, faulty('writevSync 1 ENOSPC'));
    assert.deepEqual([status, filesIn(home.folder)], [2, files]);
  });
});

test('pieces are written whole, wherever the system stops short', (t) => {
  const pieces = ['abc', '', 'de', 'f'].map((text) => Buffer.from(text));
  const path = scratch({}).path('out');
  for (let taken = 0; taken <= 6; taken++) {
    t.mock.method(fs, 'writevSync', (descriptor) => fs.writeSync(descriptor, Buffer.concat(pieces), 0, taken, 0));
    const descriptor = fs.openSync(path, 'w');
    writePieces(descriptor, pieces);
    fs.closeSync(descriptor);
    assert.equal(fs.readFileSync(path, 'utf8'), 'abcdef');
  }
});

import assert from 'node:assert/strict';

/** Holds a finished run to the `exit`, `stdout`, `json`, `says` and `hides` of a row. */
export function expectRun({ status, stdout, stderr, said }, row) {
  assert.equal(status, row.exit ?? 0, `${row.run}\n${said}`);
  assert.doesNotMatch(stderr, /internal error|\n\s+at |ExperimentalWarning/);
  if (row.stdout !== undefined) assert.equal(stdout, row.stdout, said);
  if (row.json !== undefined) assert.deepEqual(JSON.parse(stdout), row.json);
  for (const text of row.says ?? []) assert.ok(said.includes(text), `"${text}" is not in:\n${said}`);
  for (const text of row.hides ?? []) assert.ok(!said.includes(text), `"${text}" is in:\n${said}`);
}

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LogFilter } from '../../src/cli/terminal/log-filter.ts';

const LOGS = {
  colours: ['\x1b[1;31mé\x1b[m\tok\r\n', '\x1b[1;31mé\x1b[m\tok\r\n'],
  'cursor moves': ['a\x1b[2J\x1b[1;1H\x1b[?25lb\n', 'ab\n'],
  titles: ['a\x1b]0;one\x07b\x1b]2;two\x1b\\c\n', 'abc\n'],
  'a progress bar': ['1%\r2%\n', '1%\n2%\n'],
  'other controls': ['\x1bc\b\x9b2J', '\\u001bc\\u0008\\u009b2J'],
  'an unfinished title': ['\x1b]0;a\nb\x1b', '\\u001b]0;a\nb\\u001b'],
};

for (const [name, [log, shown]] of Object.entries(LOGS)) {
  test(`a log with ${name}, cut at any byte`, () => {
    const bytes = Buffer.from(log);
    for (let at = 0; at <= bytes.length; at++) {
      const filter = new LogFilter();
      assert.equal(filter.take(bytes.subarray(0, at)) + filter.take(bytes.subarray(at)) + filter.end(), shown);
    }
  });
}

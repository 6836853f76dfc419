import { RULE_NAMES, RULES } from '../../diagnostics/catalogue.js';
import { requireRule } from '../../diagnostics/ignored-rules.js';
import { outputFlag } from '../arguments.js';
import { defineCommand } from '../command.js';
import { printData, printLines, printTable } from '../terminal/output.js';

export const command = defineCommand({
  summary: 'List the rules that warnings, notes and findings name, or explain a rule',
  arguments: '[rule]',
  completes: 'rules',
  examples: ['kyedit rules', 'kyedit rules image-left'],
  flags: { output: outputFlag('a table, or JSON', 'table', 'json') },
  hasNoNotes: true,
  run({ operands: [name], flags }) {
    // A name may be pasted with the brackets that a warning gives it.
    const only = name === undefined ? undefined : requireRule(name.replace(/^\[(.*)\]$/, '$1'));
    const rows = (only ? [only] : RULE_NAMES).map((rule) => ({ rule, ...RULES[rule] }));
    if (flags.output === 'json') return printData(rows);
    printTable([['RULE', 'LEVEL', 'MEANING'], ...rows.map(({ rule, level, summary }) => [rule, level, summary])]);
    if (!only) return;
    const howToIgnore = [
      'To accept it:',
      `  for one run      --ignore ${only}`,
      `  at one place     # kyedit: ignore ${only}`,
      `  in a repository  ignore: [${only}] in .kyedit.yaml`,
    ];
    printLines(['', ...(RULES[only].isRefusal ? ['This is a refusal, and cannot be ignored.'] : howToIgnore)]);
  },
});

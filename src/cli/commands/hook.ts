import { listHooks } from '../../library/listings/hooks.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { LISTING_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { verb } from '../editing/verb.js';
import { printListing } from '../terminal/print-listing.js';

const list = defineCommand({
  summary: 'List hooks',
  usage: 'TARGET... [options]',
  examples: ['kyedit hook ls .'],
  flags: LISTING_FLAGS,
  async run(invocation) {
    const hooks = await listHooks(targetsOf(invocation), invocation.optionsFor(QUERY_OPTIONS));
    printListing(hooks, ['type', 'when', 'details'], invocation.flags);
  },
});

export const command = defineCommand({
  summary: 'Add, remove, list or switch hooks',
  examples: ['kyedit hook add job.yaml --argo PreSync --wave 1'],
  subcommands: {
    add: verb('hook-add'),
    rm: verb('hook-rm'),
    ls: list,
    enable: verb('hook-enable'),
    disable: verb('hook-disable'),
  },
});

import { listVolumes } from '../../library/listings/volumes.js';
import { QUERY_OPTIONS } from '../../run/query.js';
import { LISTING_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { verb } from '../editing/verb.js';
import { printListing } from '../terminal/print-listing.js';

const list = defineCommand({
  summary: 'List volumes and their mounts',
  usage: 'TARGET... [options]',
  examples: ['kyedit volume ls job.yaml'],
  flags: LISTING_FLAGS,
  async run(invocation) {
    const volumes = await listVolumes(targetsOf(invocation), invocation.optionsFor(QUERY_OPTIONS));
    printListing(volumes, ['name', 'type', 'source', 'mounts'], invocation.flags);
  },
});

export const command = defineCommand({
  summary: 'Add, remove or list volumes',
  examples: ['kyedit volume add job.yaml tmp --empty-dir --mount /tmp'],
  subcommands: { add: verb('volume-add'), rm: verb('volume-rm'), ls: list },
});

import { EXPORT_FIELDS, EXPORT_OPTIONS, exportObjects } from '../../library/cluster/export.js';
import { presented } from '../../options/field.js';
import { CLUSTER_OPTIONS } from '../../run/options.js';
import { defineCommand } from '../command.js';
import { print, say, setExitCodeOne } from '../terminal/output.js';

export const command = defineCommand({
  summary: 'Print live objects as manifests, without status, server fields and defaults',
  usage: 'KIND[/NAME]... [options]',
  examples: ['kyedit export deploy/web svc/web', 'kyedit export deploy,cm -l app=web -n shop', 'kyedit export crd'],
  completes: 'kinds',
  flags: { ...EXPORT_FIELDS, ...presented(CLUSTER_OPTIONS, { group: 'Cluster:' }) },
  async run({ operands, optionsFor, usageError }) {
    if (operands.length === 0) throw usageError('name what to export, such as deploy/web');
    const { objects, text } = await exportObjects(operands, optionsFor(EXPORT_OPTIONS));
    if (objects.length > 0) return print(text);
    say('no object matches');
    setExitCodeOne();
  },
});

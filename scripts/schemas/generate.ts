/** Writes `schemas/`: all of it, or only the sources that the arguments name. */
import { CHART, type Table } from '../../src/schema/catalog.js';
import type { Compact } from '../../src/schema/schema.js';
import { ARGO_CD_TABLE } from './argo-cd.js';
import { builtInTable } from './built-in.js';
import { FIXED_TABLE } from './fixed.js';
import { readTables, writeTables } from './folder.js';
import { HELM_TABLE } from './helm.js';
import { KUSTOMIZE_TABLE } from './kustomize.js';
import {
  certManagerTable,
  fluxImageTable,
  fluxNotificationTable,
  fluxTable,
  gatewayTable,
  prometheusTable,
} from './projects.js';

const SOURCES: Record<string, () => Table | Promise<Table>> = {
  kubernetes: builtInTable,
  fixed: () => FIXED_TABLE,
  flux: fluxTable,
  'flux-notification': fluxNotificationTable,
  'flux-image': fluxImageTable,
  gateway: gatewayTable,
  'cert-manager': certManagerTable,
  prometheus: prometheusTable,
  'argo-cd': () => ARGO_CD_TABLE,
  kustomize: () => KUSTOMIZE_TABLE,
  helm: () => HELM_TABLE,
};

/** `core.v1.Pod` is in the group `core`. */
const groupOfDefinition = (name: Compact): string | undefined => (name as string).split('.')[0];

/** Whole groups are replaced, so that a kind that its source has dropped goes too. */
function replaceGroups(table: Table, fresh: Table): Table {
  const groups = new Set(Object.keys(fresh.definitions).map(groupOfDefinition));
  const stays = (name: Compact): boolean => !groups.has(groupOfDefinition(name));
  const kinds = Object.entries(table.kinds).filter(([, { schema }]) => stays(schema));
  const definitions = Object.entries(table.definitions).filter(([name]) => stays(name));
  return {
    kinds: { ...Object.fromEntries(kinds), ...fresh.kinds },
    definitions: { ...Object.fromEntries(definitions), ...fresh.definitions },
  };
}

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(SOURCES, name));
if (unknown) throw new Error(`no source ${unknown}; there are ${Object.keys(SOURCES).join(', ')}`);

let table: Table = named.length > 0 ? readTables() : { kinds: {}, definitions: {} };
for (const [name, source] of Object.entries(SOURCES)) {
  if (named.length === 0 || named.includes(name)) table = replaceGroups(table, await source());
}
console.log(`${Object.keys(table.kinds).length} kinds, ${writeTables(table, [CHART])} definitions`);

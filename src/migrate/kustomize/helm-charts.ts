/** `helmChartInflationGenerator` goes last in `helmCharts`, and its folders to `helmGlobals`. */
import type { Cursor } from '../../cursor/cursor.js';
import { stringNode } from '../../yaml/data.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { dropKey, renameKey, unreadableField } from '../../yaml/rearrange/keys.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';
import { isSet } from '../spelled-out.js';

const OLD = 'helmChartInflationGenerator';
const RENAMED = {
  chartName: 'name',
  chartVersion: 'version',
  chartRepoUrl: 'repo',
  values: 'valuesFile',
  valuesLocal: 'valuesInline',
};
const GLOBAL = { chartHome: 'chartHome', helmHome: 'configHome' };
/** kustomize reads these keys and ignores them. */
const IGNORED_KEYS = ['chartRepoName', 'helmBin', 'releaseNamespace', 'extraArgs'];

function reshapeChart(chart: Cursor): void {
  for (const key of IGNORED_KEYS.filter((ignored) => isSet(chart.key(ignored)))) {
    chart.key(key).report('field-dropped', `${key} is dropped, as kustomize ignores the key`);
  }
  const unreadable = Object.keys(GLOBAL)
    .map((key) => chart.key(key))
    .find((folder) => folder.children().length > 0);
  if (unreadable) throw needsPerson(unreadable, unreadableField(String(unreadable)));
  const dropped = [...IGNORED_KEYS, ...Object.keys(GLOBAL)];
  reshapeLines(chart, [...Object.entries(RENAMED).flat(), ...dropped], (map) => {
    for (const [old, name] of Object.entries(RENAMED)) if (map.entry(old)) renameKey(map, old, name);
    for (const key of dropped) if (map.entry(key)) dropKey(map, key);
  });
}

export function helmCharts(root: Cursor): void {
  const charts = root.key(OLD).children();
  // The last chart that names a folder decides, unless there is a `helmGlobals`.
  const globals = Object.entries(isSet(root.key('helmGlobals')) ? {} : GLOBAL).map(([old, name]) => ({
    name,
    folder: charts.map((chart) => chart.key(old).text).findLast(Boolean),
  }));
  charts.forEach(reshapeChart);
  reshapeLines(root, [OLD, 'helmCharts'], (map) => joinLists(map, OLD, 'helmCharts', 'last'));
  for (const { name, folder } of globals) if (folder) root.key('helmGlobals', name).set(stringNode(folder));
}

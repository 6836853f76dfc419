/** `Chart.yaml`, after `pkg/chart/v2` of Helm 4.3. It has no kind, and Helm passes over fields that it does not know. */
import { CHART, type Table } from '../../src/schema/catalog.js';
import type { Shape } from '../../src/schema/schema.js';
import { all, list, map, STRING_MAP, STRINGS } from './shapes.js';

const open = (shape: Shape): Shape => ({ ...shape, values: 'any' });

const dependency = map(
  {
    ...all('string', 'name version repository condition alias'),
    tags: STRINGS,
    enabled: 'boolean',
    'import-values': list('any'),
  },
  'name',
);

const chart = map(
  {
    ...all('string', 'apiVersion name version appVersion kubeVersion description home icon condition tags'),
    type: { enum: ['application', 'library'] },
    ...all(STRINGS, 'sources keywords'),
    maintainers: list(open(map(all('string', 'name email url')))),
    deprecated: 'boolean',
    annotations: STRING_MAP,
    // One chart can be there twice, under two aliases.
    dependencies: list(open(dependency), 'name', 'alias'),
  },
  'name',
  'version',
);

export const HELM_TABLE: Table = { kinds: {}, definitions: { [CHART]: open(chart) } };

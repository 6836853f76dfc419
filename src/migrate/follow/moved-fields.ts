/** The fields that a change of shape moves or drops, for the paths that lead to those fields. */
import type { Cursor } from '../../cursor/cursor.js';
import { reshapeMetric } from '../changes/autoscaler.js';
import { reshapeBackend, reshapePath } from '../changes/ingress.js';

export interface MovedField {
  /** The map that has the field. `*` is any item of a list. */
  under: string[];
  key: string;
  /** The field's new path in that map. Undefined if the field has no single equivalent. */
  to: string[] | undefined;
}

export interface KindChanges {
  /** Set if only this version had the old shape. */
  from?: string;
  /** The deeper fields come first. */
  fields: MovedField[];
  /** The functions that reshape a part of the resource in a JSON patch's `value`. */
  parts?: [path: string, reshape: (part: Cursor) => void][];
}

function moved(under: string, fields: Record<string, string | null>): MovedField[] {
  return Object.entries(fields).map(([key, to]) => ({ under: under.split('/'), key, to: to?.split('/') }));
}

const BACKEND = { serviceName: 'service/name', servicePort: 'service/port' };
const PATHS = 'spec/rules/*/http/paths/*';
const METRIC = {
  metricName: 'metric/name',
  selector: 'metric/selector',
  metricSelector: 'metric/selector',
  targetAverageUtilization: 'target/averageUtilization',
  targetAverageValue: 'target/averageValue',
  averageValue: 'target/averageValue',
  targetValue: 'target/value',
};
const OLD_PATCHES = { patchesStrategicMerge: null, patchesJson6902: null };

export const MOVED_FIELDS: Record<string, KindChanges> = {
  Ingress: {
    fields: [
      ...moved(`${PATHS}/backend`, BACKEND),
      ...moved('spec/backend', BACKEND),
      ...moved('spec', { backend: 'defaultBackend' }),
    ],
    parts: [
      [PATHS, reshapePath],
      [`${PATHS}/backend`, reshapeBackend],
      ['spec/backend', reshapeBackend],
    ],
  },
  HorizontalPodAutoscaler: {
    from: 'autoscaling/v2beta1',
    fields: [...moved('spec/metrics/*/object', { target: 'describedObject' }), ...moved('spec/metrics/*/*', METRIC)],
    parts: [['spec/metrics/*', reshapeMetric]],
  },
  CustomResourceDefinition: {
    fields: [
      ...moved('spec/versions/*/additionalPrinterColumns/*', { JSONPath: 'jsonPath' }),
      ...moved('spec/conversion', {
        webhookClientConfig: 'webhook/clientConfig',
        conversionReviewVersions: 'webhook/conversionReviewVersions',
      }),
      ...moved('spec', { validation: 'versions/0/schema', subresources: 'versions/0/subresources' }),
      ...moved('spec', { version: null, additionalPrinterColumns: null }),
    ],
  },
  PriorityLevelConfiguration: {
    fields: moved('spec/limited', { assuredConcurrencyShares: 'nominalConcurrencyShares' }),
  },
  Deployment: { fields: moved('spec', { rollbackTo: null }) },
  DaemonSet: { fields: moved('spec', { templateGeneration: null }) },
  HelmRelease: {
    fields: [
      ...moved('spec/chart/spec', { valuesFile: null }),
      ...moved('spec/postRenderers/*/kustomize', OLD_PATCHES),
    ],
  },
  Kustomization: { fields: moved('spec', { ...OLD_PATCHES, validation: null }) },
  GitRepository: { fields: moved('spec', { gitImplementation: null, accessFrom: null }) },
  HelmChart: { fields: moved('spec', { valuesFile: null, accessFrom: null }) },
  Bucket: { fields: moved('spec', { accessFrom: null }) },
};

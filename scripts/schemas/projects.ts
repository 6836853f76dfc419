/** The projects whose kinds come from Go modules. An older release is there for the versions that the newer has dropped. */
import type { Table } from '../../src/schema/catalog.js';
import type { Crd } from '../../src/schema/openapi.js';
import { mayBeOutdated, tableOfCrds } from './crd-table.js';
import { generatedCrds, shippedCrds } from './go-modules.js';
import { shareRepeats } from './share.js';

function fluxControllers(...modules: string[]): Table {
  const crds = modules.flatMap((module) => generatedCrds(`github.com/fluxcd/${module}`));
  return tableOfCrds(crds, (group) => `flux-${group.split('.')[0]}`);
}

function projectTable(prefix: string, crds: Crd[]): Table {
  return mayBeOutdated(shareRepeats(tableOfCrds(crds, () => prefix)));
}

export function fluxTable(): Table {
  return fluxControllers(
    ...['helm-controller/api@v1.3.0', 'source-controller/api@v1.6.2', 'kustomize-controller/api@v1.6.1'],
    ...['helm-controller/api@v1.6.5', 'source-controller/api@v1.9.6', 'kustomize-controller/api@v1.9.6'],
  );
}

export function fluxNotificationTable(): Table {
  return mayBeOutdated(fluxControllers('notification-controller/api@v1.6.0', 'notification-controller/api@v1.9.4'));
}

export function fluxImageTable(): Table {
  return mayBeOutdated(
    fluxControllers(
      ...['image-reflector-controller/api@v0.35.2', 'image-automation-controller/api@v0.41.2'],
      ...['image-reflector-controller/api@v1.2.5', 'image-automation-controller/api@v1.2.5'],
    ),
  );
}

/** The experimental channel has all that the standard one has. */
export function gatewayTable(): Table {
  const crds = ['v1.1.0', 'v1.4.1', 'v1.6.3'].flatMap((version) =>
    shippedCrds(`sigs.k8s.io/gateway-api@${version}`, 'config/crd/experimental'),
  );
  return projectTable('gateway', crds);
}

export function certManagerTable(): Table {
  return projectTable('cert-manager', shippedCrds('github.com/cert-manager/cert-manager@v1.21.3', 'deploy/crds'));
}

export function prometheusTable(): Table {
  const module = 'github.com/prometheus-operator/prometheus-operator/pkg/apis/monitoring@v0.95.2';
  return projectTable('prometheus', generatedCrds(module));
}

/** Objects that make other objects, named after themselves. Where a field gives the name, the table has a `made` row. */
import { textAt } from '../../yaml/lookup.js';
import { groupOf, type Resource } from '../resource.js';
import { parseType, type ObjectType } from './kinds.js';

interface Product {
  /** As `Kind` or `Kind.group`. */
  type: string;
  /** What follows the maker's name. `-*` is any further words. */
  suffixes: string[];
}

interface Maker {
  /** The type that it makes under its very name. */
  namesake?: string;
  products?: Product[];
  /** A chart decides the names, so these are only the usual ones. */
  isUnsure?: boolean;
  /** The field that puts the objects in another namespace, and that namespace in front of their names. */
  target?: string;
  /** With one of these fields, the maker's name is not used. */
  unless?: string[];
}

const CHART_KINDS = ['Service', 'ServiceAccount', 'Deployment', 'StatefulSet', 'DaemonSet'];

/** An operator whose objects start with the name of its resource. */
const OPERATOR: Maker = {
  products: ['Service', 'Secret'].map((type) => ({ type, suffixes: ['', '-*'] })),
  isUnsure: true,
};

const MAKERS: Record<string, Maker> = {
  'ExternalSecret.external-secrets.io': { namesake: 'Secret', unless: ['spec.target.name'] },
  'SealedSecret.bitnami.com': { namesake: 'Secret' },
  'OnePasswordItem.onepassword.com': { namesake: 'Secret' },
  'Cluster.postgresql.cnpg.io': {
    products: [
      { type: 'Secret', suffixes: ['-app', '-superuser', '-ca', '-server', '-replication'] },
      { type: 'Service', suffixes: ['-rw', '-ro', '-r'] },
      { type: 'ServiceAccount', suffixes: [''] },
    ],
  },
  'Pooler.postgresql.cnpg.io': { products: [{ type: 'Service', suffixes: [''] }] },
  'postgresql.acid.zalan.do': OPERATOR,
  'PostgresCluster.postgres-operator.crunchydata.com': OPERATOR,
  'MariaDB.k8s.mariadb.com': OPERATOR,
  'Dragonfly.dragonflydb.io': OPERATOR,
  'RabbitmqCluster.rabbitmq.com': OPERATOR,
  'Kafka.kafka.strimzi.io': OPERATOR,
  'Elasticsearch.elasticsearch.k8s.elastic.co': OPERATOR,
  'EMQX.apps.emqx.io': OPERATOR,
  'Grafana.grafana.integreatly.org': OPERATOR,
  'HelmRelease.helm.toolkit.fluxcd.io': {
    products: [
      ...CHART_KINDS.map((type) => ({ type, suffixes: ['', '-*'] })),
      ...['Secret', 'ConfigMap', 'PersistentVolumeClaim'].map((type) => ({ type, suffixes: [''] })),
    ],
    target: 'spec.targetNamespace',
    isUnsure: true,
    unless: ['spec.releaseName', 'spec.values.fullnameOverride', 'spec.values.global.fullnameOverride'],
  },
};

const MAKER_KINDS = new Set<string | undefined>(Object.keys(MAKERS).map((type) => parseType(type).kind));

function makerOf(resource: Resource): Maker | undefined {
  if (!MAKER_KINDS.has(resource.kind)) return undefined;
  const maker = MAKERS[`${resource.kind}.${groupOf(resource.apiVersion)}`];
  const isNamedApart = maker?.unless?.some((path) => textAt(resource.entry.value, ...path.split('.')));
  return isNamedApart ? undefined : maker;
}

/** The type of the object that a resource makes under its own name, as an ExternalSecret does a Secret. */
export function typeMadeBy(resource: Resource): ObjectType | undefined {
  const namesake = makerOf(resource)?.namesake;
  return namesake === undefined ? undefined : parseType(namesake);
}

export interface DerivedName {
  type: ObjectType;
  prefix: string;
  /** Undefined if any words may follow. */
  suffix: string | undefined;
  /** Undefined for the maker's own. */
  namespace: string | undefined;
  isUnsure: boolean;
}

/** The further objects that an operator or a chart names after a resource, unless a file defines them. */
export function namesDerivedFrom(resource: Resource): DerivedName[] {
  const { products = [], isUnsure = false, target } = makerOf(resource) ?? {};
  const namespace = target === undefined ? undefined : textAt(resource.entry.value, ...target.split('.'));
  const prefix = namespace ? `${namespace}-` : '';
  return products.flatMap(({ type, suffixes }) =>
    suffixes.map((suffix) => ({
      type: parseType(type),
      prefix,
      suffix: suffix === '-*' ? undefined : suffix,
      namespace,
      isUnsure,
    })),
  );
}

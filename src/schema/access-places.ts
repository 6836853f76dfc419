/** The fields where empty means "all", so that removing the last member widens access, and adding a first narrows it. */
import { isAbsent, itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Node } from '../yaml/nodes.js';

export interface AccessPlace {
  /** Keys, with `*` for each item of a list. */
  path: string;
  /** What holds once the field is empty. */
  emptied: string;
  /** What holds once the field has a first member. Left out where people add a first member in order to restrict. */
  filled?: string;
  /** How to get what the removal seemed to do. */
  hint?: string;
  /** A label selector is empty if it has no label and no expression. */
  isSelector?: boolean;
  /** Whether the row holds, given the edited map around the field. */
  when?(holder: Node, key: string): boolean;
}

/** For a field that means something else when it is missing than when it is `{}`. */
const isWritten = (holder: Node, key: string): boolean => !isAbsent(valueAt(holder, key));

const REMOVE_RULE = 'to match nothing, remove the whole rule';

function ruleList(path: string, noun: string, verb: string): AccessPlace {
  return {
    path,
    emptied: `the rule now ${verb} every ${noun}`,
    filled: `the rule was for every ${noun}, and now ${verb} no other`,
    hint: REMOVE_RULE,
  };
}

function selector(path: string, what: string, when?: AccessPlace['when']): AccessPlace {
  return { path, emptied: `it now selects ${what}`, isSelector: true, when };
}

function networkRules(direction: string, peers: string, noun: string): AccessPlace[] {
  const rule = `spec/${direction}/*`;
  return [
    ruleList(`${rule}/${peers}`, noun, 'allows'),
    ruleList(`${rule}/ports`, 'port', 'allows'),
    { path: `${rule}/ports/*/port`, emptied: 'the rule now allows every port of this protocol' },
    selector(`${rule}/${peers}/*/namespaceSelector`, 'every namespace', isWritten),
    selector(
      `${rule}/${peers}/*/podSelector`,
      'every pod',
      (peer, key) => isWritten(peer, key) || isWritten(peer, 'namespaceSelector'),
    ),
  ];
}

const RESOURCE_NAMES = ruleList('rules/*/resourceNames', 'name', 'grants access to');

const NETWORK_POLICY: AccessPlace[] = [
  selector('spec/podSelector', 'every pod of the namespace'),
  ...networkRules('ingress', 'from', 'source'),
  ...networkRules('egress', 'to', 'destination'),
  {
    path: 'spec/egress',
    emptied: 'the policy no longer limits egress',
    filled: 'the policy did not limit egress, and now denies all other egress',
    hint: 'to deny all egress, list Egress in spec.policyTypes',
    when: (spec) => itemsAt(spec, 'policyTypes').length === 0,
  },
  {
    path: 'spec/policyTypes',
    emptied: 'the policy now limits ingress, and not egress',
    when: (spec) => itemsAt(spec, 'egress').length === 0,
  },
];

const WEBHOOKS = [
  selector('webhooks/*/namespaceSelector', 'every namespace'),
  selector('webhooks/*/objectSelector', 'every object'),
];

const CILIUM_POLICY = [
  selector('spec/endpointSelector', 'every endpoint', isWritten),
  selector('spec/ingress/*/fromEndpoints/*', 'every endpoint'),
  selector('spec/egress/*/toEndpoints/*', 'every endpoint'),
];

const ISTIO_SOURCES = ['principals', 'requestPrincipals', 'namespaces', 'ipBlocks', 'remoteIpBlocks'];
const ISTIO_OPERATIONS = ['hosts', 'ports', 'methods', 'paths'];

const ROUTE_HOSTS = { path: 'spec/hostnames', emptied: 'the route now matches every host of its listeners' };

/** By `GROUP/Kind`. */
export const ACCESS_PLACES: Record<string, readonly AccessPlace[] | undefined> = {
  'rbac.authorization.k8s.io/Role': [RESOURCE_NAMES],
  'rbac.authorization.k8s.io/ClusterRole': [
    RESOURCE_NAMES,
    selector('aggregationRule/clusterRoleSelectors/*', 'every ClusterRole'),
  ],
  'networking.k8s.io/NetworkPolicy': NETWORK_POLICY,
  'extensions/NetworkPolicy': NETWORK_POLICY,
  'networking.k8s.io/Ingress': [{ path: 'spec/rules/*/host', emptied: 'the rule now matches every host' }],
  '/Service': [
    {
      path: 'spec/loadBalancerSourceRanges',
      emptied: 'the load balancer now allows every address',
      when: (spec) => textAt(spec, 'type') === 'LoadBalancer',
    },
    { path: 'spec/selector', emptied: 'the Service now selects no pod', when: isWritten },
  ],
  'policy/PodDisruptionBudget': [selector('spec/selector', 'every pod of the namespace', isWritten)],
  'admissionregistration.k8s.io/MutatingWebhookConfiguration': WEBHOOKS,
  'admissionregistration.k8s.io/ValidatingWebhookConfiguration': WEBHOOKS,
  'admissionregistration.k8s.io/ValidatingAdmissionPolicyBinding': [
    selector('spec/matchResources/namespaceSelector', 'every namespace'),
    selector('spec/matchResources/objectSelector', 'every object'),
  ],
  'gateway.networking.k8s.io/Gateway': [
    selector('spec/listeners/*/allowedRoutes/namespaces/selector', 'every namespace', isWritten),
  ],
  'gateway.networking.k8s.io/HTTPRoute': [
    ROUTE_HOSTS,
    { path: 'spec/rules/*/matches', emptied: 'the rule now matches every request', hint: REMOVE_RULE },
  ],
  'gateway.networking.k8s.io/GRPCRoute': [ROUTE_HOSTS],
  'gateway.networking.k8s.io/ReferenceGrant': [
    { path: 'spec/to/*/name', emptied: 'the grant now covers every object of this kind' },
  ],
  'security.istio.io/AuthorizationPolicy': [
    selector('spec/selector', 'every workload of the namespace', (spec) =>
      ['targetRef', 'targetRefs'].every((key) => !isWritten(spec, key)),
    ),
    ruleList('spec/rules/*/from', 'source', 'matches'),
    ruleList('spec/rules/*/to', 'operation', 'matches'),
    ...[
      ...ISTIO_SOURCES.map((key) => `spec/rules/*/from/*/source/${key}`),
      ...ISTIO_OPERATIONS.map((key) => `spec/rules/*/to/*/operation/${key}`),
    ].map((path) => ({ path, emptied: 'the rule now matches any value there', hint: REMOVE_RULE })),
  ],
  'cilium.io/CiliumNetworkPolicy': CILIUM_POLICY,
  'cilium.io/CiliumClusterwideNetworkPolicy': CILIUM_POLICY,
};

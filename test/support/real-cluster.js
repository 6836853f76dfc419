/** A real API server for tests: one that they start, or the one in the file that KYEDIT_TEST_KUBECONFIG names. */
import assert from 'node:assert/strict';
import { dirname, resolve } from 'node:path';
import { startCluster } from '../../scripts/cluster/start.ts';
import { tool } from '../../scripts/cluster/tools.ts';
import { filesIn, scratch } from './shell.js';
import { standIn } from './stand-in.js';

/** Plays the kubelet: the newest pod that has not ended runs, and then ends with this phase and exit code. */
const END_POD = `
end_pod() {
  until pod=$(kubectl get pods --field-selector status.phase=Pending -o name | grep .); do sleep 0.2; done
  name=$(kubectl get $pod -o jsonpath='{.spec.containers[0].name}')
  report() { kubectl patch $pod --subresource status --type merge -p "{\\"status\\": {\\"phase\\": \\"$1\\",
    \\"containerStatuses\\": [{\\"name\\": \\"$name\\", \\"image\\": \\"x\\", \\"state\\": $2}]}}"; }
  report Running '{"running": {}}'; sleep 1; report $1 "{\\"terminated\\": {\\"exitCode\\": $2}}"
}`;

export const openCrd = (group, version, kind, plural) =>
  JSON.stringify({
    apiVersion: 'apiextensions.k8s.io/v1',
    kind: 'CustomResourceDefinition',
    metadata: { name: `${plural}.${group}`, annotations: { 'api-approved.kubernetes.io': 'unapproved, test' } },
    spec: {
      group,
      scope: 'Namespaced',
      names: { kind, plural },
      versions: [
        {
          name: version,
          served: true,
          storage: true,
          schema: { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } },
        },
      ],
    },
  });

export const pathWith = (...tools) => tools.map((name) => dirname(tool(name))).join(':');

export async function realCluster(named = process.env.KYEDIT_TEST_KUBECONFIG) {
  const own = named ? undefined : await startCluster({ controllers: true });
  const kubeconfig = own?.kubeconfig ?? resolve(named);

  /** A scratch home whose `admin` and `kubectl` work in a new namespace. */
  async function workplace(namespace, files = {}) {
    const home = scratch({ ...filesIn('test/fixtures'), ...files });
    const prelude = `export PATH=${pathWith('kubectl')}:$PATH KUBECONFIG=$HOME/admin; ${END_POD}\n`;
    const admin = async (line) => {
      const { status, stdout, said } = await home.run(`${prelude}set -e; ${line}`);
      assert.equal(status, 0, `${line}\n${said}`);
      return stdout;
    };
    await admin(`kubectl config view --kubeconfig '${kubeconfig}' --flatten --minify >admin
      kubectl config rename-context "$(kubectl config current-context)" renamed; kubectl config rename-context renamed test
      kubectl config set-context test --namespace ${namespace}; kubectl create namespace ${namespace}
      kubectl label namespace ${namespace} kyedit-test=1; kubectl wait --for=create serviceaccount/default`);
    return { ...home, admin };
  }

  const setup = await workplace('kyedit-setup');
  const kubelet = await standIn((request, response) =>
    response.end(`log of ${request.url.replace(/.*\/|\?.*/g, '')}\n`),
  );
  if (own) {
    const status = {
      addresses: [{ type: 'InternalIP', address: '127.0.0.1' }],
      daemonEndpoints: { kubeletEndpoint: { Port: kubelet.port } },
    };
    await own.send('POST', '/api/v1/nodes', JSON.stringify({ metadata: { name: 'fake' }, status }));
    await setup.admin(`echo '${openCrd('metrics.k8s.io', 'v1beta1', 'PodMetrics', 'pods')}' | kubectl create -f -
      kubectl wait --for=condition=Established crd/pods.metrics.k8s.io`);
  }
  async function stop() {
    kubelet.close();
    if (own) return own.stop();
    await setup.admin(`kubectl delete --ignore-not-found crd/birds.zoo.example crd/owls.zoo.example namespace/kyedit-apply-new
      kubectl delete namespace -l kyedit-test=1 --wait=false`);
  }
  return { own, workplace, stop };
}

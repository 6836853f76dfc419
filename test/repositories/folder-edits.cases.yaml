- name: a default limit goes into the base, and into no patch
  files: &overlay
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        template:
          spec:
            containers:
            - {name: app, image: a, env: [{name: MODE, value: test}], resources: {limits: {memory: 4Gi}}}
            - {name: proxy, image: p}
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - path: ../shared/mode.yaml
      - patch: |
          apiVersion: apps/v1
          kind: Deployment
          metadata: {name: otter}
          spec: {template: {spec: {containers: [{name: app, tty: true}]}}}
    g/shared/mode.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        template:
          spec:
            containers:
            - {name: app, env: [{name: MODE, valueFrom: {configMapKeyRef: {name: c, key: k}}}]}
  run: kyedit set g -s deploy --if-missing '@pod.containers[*].resources.limits.memory=256Mi' -q
  change: {g/base/d.yaml: [["image: p}", "image: p, resources: {limits: {memory: 256Mi}}}"]]}
  says: [nothing was created in 2 kustomize patches]
- name: a variable that a patch has changes there, in any form, and one that it lacks does not appear
  files: *overlay
  run: kyedit env g -s deploy -c app MODE=live CONE=six -q
  change:
    g/base/d.yaml: [["test}", "live}, {name: CONE, value: six}"]]
    g/shared/mode.yaml: [["valueFrom: {configMapKeyRef: {name: c, key: k}}", "value: live"]]
- name: a strategic patch over a folder changes what a patch has, and adds nothing
  files: *overlay
  run: "kyedit patch g -s deploy -p '{spec: {paused: true, template: {spec: {containers: [{name: app, tty: false}]}}}}' -q"
  change:
    g/base/d.yaml: [["4Gi}}}", "4Gi}}, tty: false}"], ["image: p}\n", "image: p}\n  paused: true\n"]]
    g/prod/kustomization.yaml: [["tty: true", "tty: false"]]
- name: a move is not left half done in a patch
  files: *overlay
  run: "kyedit patch 'g/[ps]*/*.yaml' -s deploy --type json -p '[{op: move, from: /metadata/name, path: /spec/x}]' --no-schema -q"
- name: a patch that is named is edited as asked
  files: *overlay
  run: kyedit label g/shared/mode.yaml g/prod/ -s deploy team=pots -q
  change: {g/shared/mode.yaml: [["{name: otter}", "{name: otter, labels: {team: pots}}"]]}
- name: metadata and spec are created in resources alone
  files:
    d/sa.yaml: "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: kiln}\n"
    d/values.yaml: "size: 1\n"
    d/kind.yaml: "apiVersion: kind.x-k8s.io/v1alpha4\nkind: Cluster\n"
    d/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\n"
  run: kyedit set d --all metadata.namespace=cellar -q
  change: {d/sa.yaml: [[kiln, "kiln, namespace: cellar"]]}
- name: a short name keeps its group, though a built-in kind may be in its old one
  in: "apiVersion: serving.knative.dev/v1\nkind: Service\nmetadata: {name: a}\n---\napiVersion: v1\nkind: Service\nmetadata: {name: b}\n---\napiVersion: extensions/v1beta1\nkind: Ingress\nmetadata: {name: c}\n"
  run: kyedit ls f.yaml -s svc -s ing -o name
  stdout: "Service/b\nIngress/c\n"
- name: a broken file that lacks what the edit needs does not stop it
  files:
    d/a.yaml: "size: 1\n"
    d/b.yaml: "other: [\n"
  run: kyedit inc d --all size -q && kyedit get d size && kyedit ls d
  change: {d/a.yaml: [["1", "2"]]}
  says: ["1 skipped"]
- name: a broken file that may hold the path does
  files:
    d/a.yaml: "size: 1\n"
    d/b.yaml: "size: [\n"
  run: kyedit inc d --all size
  exit: 2
  code: SYNTAX
- name: SOPS files that would not change get one line
  files: &sops
    d/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c, labels: {old: a, new: b}}\n"
    d/s1.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nsops: {mac: x}\n"
    d/s2.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: t}\nsops: {mac: x}\n"
  run: kyedit label d --all old- -q 2>&1 | grep -o '[0-9]* skipped'
  change: {d/c.yaml: [["old: a, ", ""]]}
  stdout: "2 skipped\n"
- name: a SOPS file that would change stops the run
  files: *sops
  run: kyedit label d --all team=pots
  exit: 2
  code: ENCRYPTED
  says: [SOPS]

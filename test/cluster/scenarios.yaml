# Runs against a real API server (npm run test:cluster), and against recordings of one (npm test).
# A step has `run`, with `exit`, `says`, `hides` and `stdout` as a case has. `admin` is a line that needs the real
# server: it runs before the step or, as `meanwhile`, beside it. The context's namespace is kyedit-NAME.
- name: apply
  files:
    app.yaml: |
      apiVersion: zoo.example/v1
      kind: Bird
      metadata: {name: wren, namespace: kyedit-apply-new}
      spec: {ring: 9007199254740993}
      ---
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: settings, namespace: kyedit-apply-new}
      data: {mode: slow}
      ---
      apiVersion: v1
      kind: Namespace
      metadata: {name: kyedit-apply-new}
      ---
      apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      metadata: {name: birds.zoo.example}
      spec:
        group: zoo.example
        scope: Namespaced
        names: {kind: Bird, plural: birds, shortNames: [bd]}
        versions:
        - {name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}
  steps:
    - run: kyedit apply app.yaml --dry-run
      says: [its CRD is not there yet, its namespace is not there yet]
    - run: kyedit apply app.yaml
      stdout: "Namespace/kyedit-apply-new created\nCustomResourceDefinition/birds.zoo.example created\nBird/wren created\nConfigMap/settings created\n"
      says: [context test]
    - run: kyedit diff app.yaml -s Bird -s ConfigMap && kyedit get --live bd.zoo.example/wren -n kyedit-apply-new spec.ring
      stdout: "9007199254740993\n"
    - admin: kubectl -n kyedit-apply-new patch configmap settings -p '{"data":{"mode":"fast"}}'
      run: kyedit apply app.yaml -s ConfigMap
      exit: 2
      says: ["app.yaml:6", .data.mode, kubectl-patch, --force-conflicts]
    - run: kyedit diff app.yaml -s ConfigMap
      exit: 1
      says: ["-  mode: fast\n+  mode: slow", "[field-ownership]"]
      hides: [resourceVersion, managedFields]
    - run: kyedit apply app.yaml -s ConfigMap --force-conflicts
      stdout: "ConfigMap/settings configured\n"
    - run: kyedit apply app.yaml -s ConfigMap -n other
      exit: 2
      says: [not in other]
- name: secrets
  files:
    s.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: db}\nstringData: {user: made-up-user, pin: made-up-pin}\n"
  steps:
    - run: kyedit set s.yaml stringData.pin:=73914628 --no-schema --apply; echo $?; grep -c made-up-pin s.yaml
      stdout: "2\n1\n"
      says: [stringData.pin]
      hides: ["73914628"]
    - run: kyedit set s.yaml dta.a=b --no-schema --stdout | kyedit apply -
      exit: 2
      says: [.dta]
    - run: kyedit apply s.yaml && kyedit set s.yaml stringData.pin=other-pin -q && kyedit diff s.yaml
      exit: 1
      says: ["+  pin: (hidden) changed"]
      hides: [made-up, other-pin, bWFkZS11c, b3RoZXIt]
- name: edit
  steps:
    - run: kyedit set stack.yaml -s deploy/web spec.replicas=3 --apply && kyedit get --live deploy/web spec.replicas
      says: ["+  replicas: 3", Deployment/web created, "\n3\n"]
      hides: [worker]
    - run: kyedit set stack.yaml -s deploy/web spec.replicas=-1 --apply; echo $?; kyedit get stack.yaml -s deploy/web spec.replicas
      stdout: "2\n3\n"
      says: [spec.replicas]
    - run: kyedit env --live deploy/web -c proxy PORT=80 && kyedit get --live Deployment/web '@pod.containers[proxy].env[PORT].value' -o json
      says: [a/live/Deployment/web, "\n\"80\"\n"]
    - run: kyedit inc --live deploy/web spec.replicas --dry-run -q && kyedit get --live deploy/web spec.replicas
      stdout: "3\n"
- name: replace
  steps:
    - run: kyedit unset job.yaml metadata.namespace -q && kyedit apply job.yaml
    - run: kyedit env job.yaml MODE=template-value -q && kyedit apply job.yaml
      exit: 2
      says: ["spec.template: Invalid value: field is immutable", --replace]
      hides: [template-value]
    - run: kyedit diff job.yaml
      exit: 1
      says: ["+          value: template-value", "needs --replace [job-replaced]"]
      hides: [controller-uid]
    - run: kyedit set job.yaml @pod.restartPolicy=Always --stdout | kyedit apply - --replace
      exit: 2
      says: [restartPolicy]
    - run: kyedit apply job.yaml --replace && kyedit get --live job/migrate '@container.env[MODE].value'
      stdout: "Job/migrate replaced\ntemplate-value\n"
- name: jobs
  needsFakeNode: true
  steps:
    - run: kyedit job run cronjob.yaml @pod.nodeName=fake spec.ttlSecondsAfterFinished=0 --logs --timeout 1m
      meanwhile: end_pod Succeeded 0
      stdout: "log of report\n"
      says: [completed]
    - admin: kubectl apply -f cronjob.yaml
      run: kyedit job run cronjob/report @pod.nodeName=fake @pod.restartPolicy=Never spec.backoffLimit=0 --wait -- echo hi
      meanwhile: end_pod Failed 3
      exit: 1
      says: [BackoffLimitExceeded, exited with code 3]
    - run: kyedit job run cronjob/report --dry-run
      says: ["cronjob.kubernetes.io/instantiate: manual", "controller: true"]
    - admin: kubectl delete jobs --all; kubectl create job model --image=x
      run: kyedit job run job/model --image y:2 -o yaml --wait
      meanwhile: until kubectl get jobs -o name | grep model-; do sleep 0.2; done | xargs kubectl delete
      exit: 1
      says: ["image: y:2", was deleted]
- name: describe
  needsFakeNode: true
  steps:
    - admin: |
        kubectl create job once --image=x:1; kubectl wait --for=create pod -l job-name=once
        pod=$(kubectl get pods -o jsonpath='{.items[0].metadata.name}')
        kubectl patch pod $pod --subresource status -p '{"status": {"containerStatuses": [{"name": "once", "image": "x:1",
          "state": {"waiting": {"reason": "ErrImagePull", "message": "no such image"}}}]}}'
        kubectl create -f - <<END
        {"apiVersion": "metrics.k8s.io/v1beta1", "kind": "PodMetrics", "metadata": {"name": "$pod"},
          "containers": [{"name": "once", "usage": {"cpu": "1500000n", "memory": "1.5Gi"}}]}
        END
      run: kyedit describe pod job/once
      says: [Job/once, "2m\n", 1536Mi, "Not ready:  the container once is waiting: ErrImagePull: no such image"]
    - run: kyedit describe pod -l job-name=once -o json | kyedit get - '[0].usage.cpuMillicores' '[0].ready'
      stdout: "1.5\nfalse\n"
    - run: kyedit describe pod nobody
      exit: 2
      says: [there is no pod nobody]

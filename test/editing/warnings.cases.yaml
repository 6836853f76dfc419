- name: an edit that makes a Job invalid is written with a warning
  run: kyedit set job.yaml @pod.restartPolicy=Always -q
  change: {job.yaml: [[Never, Always]]}
  says: ["warning: this edit makes the Job invalid", OnFailure]
- name: --strict refuses it, and no other file is written
  in: "size: 1\n"
  run: kyedit set f.yaml cronjob.yaml 'spec.schedule=every day' --strict
  exit: 2
  code: STRICT
  says: ["cronjob.yaml:", five fields, --strict]
- name: a removal can break what is elsewhere
  in: "apiVersion: v1\nkind: Pod\nspec:\n  containers: [{name: a, volumeMounts: [{name: d, mountPath: /d}]}]\n  volumes: [{name: d}]\n"
  run: kyedit unset f.yaml @pod.volumes --dry-run -q
  says: [names no volume]
- name: what one operation breaks and the next mends is no fault
  run: kyedit set stack.yaml -s deploy/web spec.selector.matchLabels.app=x spec.template.metadata.labels.app=x --strict --dry-run -q
- name: a fault that was there stays quiet, though its index shifts
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: Bad_Name}\nspec:\n  containers:\n  - {name: a, image: a}\n  - {name: b}\n"
  run: kyedit unset f.yaml 'spec.containers[0]' --strict --dry-run -q 2>&1
  stdout: ""
- name: a duplicate key that was there does not stop --strict
  in: "a: 1\nb: 1\nb: 2\n"
  run: kyedit inc f.yaml a --strict -q
  out: "a: 2\nb: 1\nb: 2\n"
- name: one bad value in the place of another is the edit's fault
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: Bad_Name}\n"
  run: kyedit set f.yaml metadata.name=Other_Name --strict
  exit: 2
  code: STRICT
- name: a claim that goes leaves its mount without a volume
  in: "apiVersion: apps/v1\nkind: StatefulSet\nspec:\n  template:\n    spec:\n      containers: [{name: a, volumeMounts: [{name: d, mountPath: /d}]}]\n  volumeClaimTemplates: [{metadata: {name: d}}]\n"
  run: kyedit unset f.yaml spec.volumeClaimTemplates --dry-run -q
  says: [names no volume]
- name: a nested resource that is broken gets a warning, in the tree and in a string
  in: "objects:\n- {apiVersion: v1, kind: Service, metadata: {name: a}}\ntext: |\n  {apiVersion: v1, kind: ConfigMap, metadata: {name: b}}\n"
  run: kyedit set f.yaml -s svc -s cm metadata.name=Bad_Name --dry-run -q
  says: [makes the Service invalid, makes the ConfigMap invalid]
- name: a patch may mount a volume that its base has
  files:
    kustomization.yaml: "patches: [{path: f.yaml}]\n"
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers: [{name: a}]\n"
  run: kyedit set f.yaml '@container.volumeMounts[/d].name=d' --strict --dry-run -q
- name: a kubeconfig's reference that an edit leaves dangling gets a warning
  run: kyedit unset config 'clusters[reef]' --dry-run -q
  says: [warning, "names the cluster reef"]
- name: contexts takes --strict
  run: kyedit contexts delete lab --kubeconfig config --strict
  exit: 2
  code: STRICT
  says: [no current context]
- name: job run takes --strict
  run: kyedit job run job.yaml @pod.restartPolicy=Always --strict --dry-run
  exit: 2
  code: STRICT
- name: --no-schema turns the check off
  run: kyedit set job.yaml @pod.restartPolicy=Always --no-schema --strict --dry-run -q
- name: flags that cannot act are named
  run: kyedit label job.yaml a=b --force-conflicts --context x -c app --base64 --stdout -o json
  says: [--force-conflicts has no effect without --apply, --context has no, -c has no, --base64 has no, --output has no]
- name: a flag that a precondition uses does act
  run: kyedit label job.yaml a=b -c app --if @container.name=app --strict --dry-run -q
- name: an item beside a near name gets a warning, and one that is only numbered does not
  in: "items:\n- name: granary\n- name: shard-1\n- name: zone-a\n"
  run: kyedit set f.yaml 'items[granery].v=1' 'items[shard-2].v=1' 'items[zone-b].v=1' --dry-run -q
  says: ["did you mean granary?"]
  hides: [shard, zone]
- name: a map beside keys with dots gets a warning
  in: "cm:\n  admin.enabled: true\n"
  run: kyedit set f.yaml cm.admin.name=a --dry-run -q
  says: [warning, admin.enabled]
- name: a key that is there in both spellings gets a warning
  in: "a.b: 1\na: {b: 1}\n"
  run: kyedit inc f.yaml a.b -q
  out: "a.b: 1\na: {b: 2}\n"
  says: [warning, "[a.b] exists too"]
- name: the selection stays, though the run renames a resource in a string
  in: "text: |\n  {apiVersion: apps/v1, kind: Deployment, metadata: {name: kiln}, spec: {replicas: 1}}\n"
  run: kyedit set f.yaml -s deploy/kiln metadata.name=oven spec.replicas=3 -q
  change: {f.yaml: [[kiln, oven], ["s: 1", "s: 3"]]}
- name: --default stands in for each item that lacks the path, at each wildcard
  in: "pods:\n- {ports: [{name: a}, {}]}\n- {}\n"
  run: kyedit get f.yaml 'pods[*].ports[*].name' --default NONE
  stdout: "a\nNONE\nNONE\n"
- name: a warning that repeats is folded to a count
  run: for i in 1 2 3 4 5 6; do cp job.yaml j$i.yaml; done; kyedit set 'j?.yaml' @pod.restartPolicy=Always --dry-run -q 2>&1 | grep warning
  says: ["j1.yaml:", "3 more of this rule, in 3 files"]
- name: the flags of an edit are named where a verb only lists
  run: kyedit image job.yaml --repo shop/app --check --apply
  says: ["--check has no effect", "--apply has no effect"]

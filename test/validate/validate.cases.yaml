- name: valid files validate
  run: kyedit validate job.yaml cronjob.yaml stack.yaml release.yaml legacy-release.yaml -f config
- name: validate locates every fault
  in: |
    apiVersion: batch/v1
    kind: Job
    metadata:
      name: j
    spec:
      template:
        spec:
          restartPolicy: Never
          containers:
          - name: a
            image: a:1
            env:
            - {name: DEBUG, value: yes}
            volumeMounts:
            - {name: gone, mountPath: /x}
        backoffLimit: 1
  run: kyedit validate f.yaml
  exit: 1
  says: ["f.yaml:13", "f.yaml:15", "f.yaml:16", spec.backoffLimit]
- name: a patch and a Chart.yaml are not broken resources
  files:
    o/kustomization.yaml: "patches:\n- path: more/scale.yaml\n  target: {kind: Deployment}\n"
    o/more/scale.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec: {replicas: 3}\n"
    o/Chart.yaml: "apiVersion: v2\nname: shop\n"
  run: kyedit validate o/more/scale.yaml o/Chart.yaml
  says: [no schema for 1]
- name: findings as GitHub annotations
  in: "apiVersion: batch/v1beta1\nkind: CronJob\n"
  run: kyedit validate f.yaml -o github
  exit: 1
  stdout: "::error file=f.yaml,line=1,col=13,title=removed-api::apiVersion batch/v1beta1 lost CronJob in Kubernetes 1.25; use batch/v1\n"
- name: a document that kubectl would drop is warned of
  in: "a: 1\n...\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: a}\n"
  run: kyedit validate f.yaml
  says: ["f.yaml:3:1: warning", kubectl drops a document]
- name: a removed kind is told the newest version, or what took its place
  in: "apiVersion: autoscaling/v2beta2\nkind: HorizontalPodAutoscaler\n---\napiVersion: policy/v1beta1\nkind: PodSecurityPolicy\n"
  run: kyedit validate f.yaml
  exit: 1
  says: ["1.26; use autoscaling/v2", "1.25; use Pod Security Admission"]

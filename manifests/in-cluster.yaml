# A Job that runs kyedit, which starts another Job from a template and streams its logs.
# Build and push the image first, and put its name here: kyedit image in-cluster.yaml -s job/kyedit-launcher IMAGE
apiVersion: v1
kind: ServiceAccount
metadata:
  name: kyedit
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: kyedit
rules:
  - apiGroups: [batch]
    resources: [jobs]
    verbs: [create, get, list, watch]  # get and list recover from a lost connection
  - apiGroups: [""]
    resources: [pods]
    verbs: [list, watch]
  - apiGroups: [""]
    resources: [pods/log]
    verbs: [get]
  - apiGroups: [""]
    resources: [events]
    verbs: [list]  # to say why a pod is stuck
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: kyedit
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: kyedit
subjects:
  - kind: ServiceAccount
    name: kyedit
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: job-templates
data:
  greet.yaml: |
    apiVersion: batch/v1
    kind: Job
    metadata:
      name: greet
    spec:
      backoffLimit: 0
      ttlSecondsAfterFinished: 600
      template:
        spec:
          restartPolicy: Never
          containers:
            - name: greet
              image: busybox:1.37
              command: [sh, -c, 'echo "hello, $WHO"']
---
apiVersion: batch/v1
kind: Job
metadata:
  name: kyedit-launcher
spec:
  backoffLimit: 0  # a retry would start a second Job
  template:
    spec:
      serviceAccountName: kyedit
      restartPolicy: Never
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: kyedit
          image: registry.example/kyedit:0.1.0
          args: [job, run, /templates/greet.yaml, --env, WHO=cluster, --logs, --timeout, 5m]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - name: templates
              mountPath: /templates
              readOnly: true
      volumes:
        - name: templates
          configMap:
            name: job-templates

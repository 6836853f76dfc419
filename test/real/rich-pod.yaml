apiVersion: v1
kind: Pod
metadata:
  name: rich
  labels: {app: shop, tier: web}
  annotations: {team: birds, note: two words}
  ownerReferences: [{apiVersion: v1, kind: Node, name: fake, uid: NODE_UID, controller: true}]
spec:
  nodeName: fake
  priorityClassName: system-node-critical
  nodeSelector: {disk: fast}
  securityContext: {seccompProfile: {type: Localhost, localhostProfile: shop.json}}
  readinessGates: [{conditionType: example.com/warm}]
  tolerations: [{key: spot, value: "true", effect: NoSchedule}]
  topologySpreadConstraints:
  - {maxSkew: 1, topologyKey: zone, whenUnsatisfiable: DoNotSchedule, labelSelector: {matchLabels: {app: shop}}}
  initContainers:
  - {name: prepare, image: "prepare:1", command: [sh, -c, "one\ntwo"]}
  containers:
  - name: app
    image: app:1
    args: [serve]
    ports: [{name: http, containerPort: 80}, {containerPort: 53, protocol: UDP, hostPort: 53}]
    securityContext: {seccompProfile: {type: RuntimeDefault}}
    resources: {limits: {cpu: "1", memory: 1Gi}, requests: {cpu: 250m}}
    livenessProbe: {httpGet: {port: http, path: /live}, initialDelaySeconds: 3}
    readinessProbe: {exec: {command: [test, -e, /ready]}}
    startupProbe: {tcpSocket: {port: 80}}
    envFrom: [{configMapRef: {name: settings}}, {prefix: DB_, secretRef: {name: db, optional: true}}]
    env:
    - {name: MODE, value: fast}
    - {name: POD, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
    - {name: MEMORY, valueFrom: {resourceFieldRef: {resource: limits.memory, divisor: 1Mi}}}
    - {name: PIN, valueFrom: {secretKeyRef: {name: db, key: pin}}}
    - {name: LEVEL, valueFrom: {configMapKeyRef: {name: settings, key: level}}}
    volumeMounts: [{name: tmp, mountPath: /tmp}, {name: db, mountPath: /db, subPath: pin, readOnly: true}]
    volumeDevices: [{name: disk, devicePath: /dev/data}]
  - {name: side, image: "side:1", livenessProbe: {grpc: {port: 9000, service: health}}}
  volumes:
  - {name: tmp, emptyDir: {medium: Memory, sizeLimit: 1Gi}}
  - {name: db, secret: {secretName: db}}
  - {name: settings, configMap: {name: settings}}
  - {name: disk, persistentVolumeClaim: {claimName: disk}}
  - {name: host, hostPath: {path: /var/log, type: Directory}}
  - {name: share, nfs: {server: nfs.example, path: /share}}
  - {name: about, downwardAPI: {items: [{path: name, fieldRef: {fieldPath: metadata.name}}]}}
  - {name: vault, csi: {driver: vault.example, volumeAttributes: {role: shop}}}
  - {name: model, image: {reference: "model:1"}}
---
status:
  phase: Running
  hostIP: 127.0.0.1
  podIP: 192.0.2.7
  podIPs: [{ip: 192.0.2.7}]
  startTime: "2026-01-02T03:04:05Z"
  conditions: [{type: Ready, status: "False"}]
  initContainerStatuses:
  - name: prepare
    image: prepare:1
    ready: true
    state: {terminated: {exitCode: 0, reason: Completed, startedAt: "2026-01-02T03:04:05Z", finishedAt: "2026-01-02T03:04:09Z"}}
  containerStatuses:
  - {name: app, image: "app:1", imageID: app-id, containerID: "fake://1", ready: true, state: {running: {startedAt: "2026-01-02T03:04:10Z"}}}
  - name: side
    image: side:1
    restartCount: 4
    state: {waiting: {reason: CrashLoopBackOff}}
    lastState:
      terminated: {exitCode: 137, signal: 9, reason: OOMKilled, message: too big, startedAt: "2026-01-02T03:05:00Z", finishedAt: "2026-01-02T03:06:00Z"}
---
apiVersion: v1
kind: Event
metadata: {name: rich.1}
involvedObject: {kind: Pod, name: rich, namespace: kyedit-rich, uid: POD_UID, fieldPath: "spec.containers{side}"}
type: Warning
reason: BackOff
message: Back-off restarting failed container
source: {component: kubelet}
count: 5
firstTimestamp: "2026-01-02T03:05:00Z"
lastTimestamp: "2026-01-03T03:05:00Z"

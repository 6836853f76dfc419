# Trees for single facts about `kustomize build`. The real answers are in answers.json.

# Reading
an unknown key:
  kustomization.yaml: |
    resources: [r.yaml]
    prefix: x
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
the case of a key, and a repeated key:
  kustomization.yaml: |
    resources: [r.yaml]
    nameprefix: x-
    nameSuffix: -y
    nameSuffix: -z
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
a folded scalar with indented lines:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    apiVersion: v1
    kind: ConfigMap
    metadata: {name: a}
    data:
      indented: >-
        [
          one,
          two
        ]
        end

        more

          deep
      plain: >
        one
        two

        three
      kept: >+
        one

      blankAtEnd: >-
        one 
          two
      literal: |
        one
          two
a namespace that is a boolean:
  kustomization.yaml: |
    resources: [r.yaml]
    namespace: n
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
a tag that is a number:
  kustomization.yaml: |
    resources: [r.yaml]
    images: [{name: a, newTag: 2}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
only a kind and null fields:
  kustomization.yaml: |
    kind: Kustomization
    resources:
no resources:
  kustomization.yaml: |
    resources: []
two kustomizations in a folder:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  kustomization.yml: |
    resources: [r.yaml]
scalars of a resource:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: yes, b: off, c: 0755, d: 1.0, e: 2020-01-01}}
a repeated key in a resource:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: 1, a: 2}}
an integer key:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {9000: x}}
a boolean key:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {true: x}}
keys that are strings in YAML 1.2:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {on: x, "9000": x, n: x}}
an integer key that a patch deletes with its map:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {9000: x}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: null}
an integer key of an annotation:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, annotations: {1: x}}}
infinity:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: .inf}}
a patch to an anchor:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: &x {k: 1}, b: *x, c: {<<: *x}}}
  p.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: {k: 2}}}
a resource with no name:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: Pod}
a patch with no name:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    {kind: ConfigMap, data: {k: v}}
a null item:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: [1, null]}}
a List before another document:
  kustomization.yaml: |
    resources: [r.yaml]
    sortOptions: {order: fifo}
  r.yaml: |
    {kind: List, items: [{apiVersion: v1, kind: ConfigMap, metadata: {name: a}}]}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: b}}
annotations become strings, and labels do not:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, annotations: {a: 1.0, b: true, c: null, d: , e: {}}, labels: {a: 1}}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: b, annotations: {}}}
no namespace is the default one:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, namespace: default}}
one name in two versions:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}}
    ---
    {apiVersion: zoo.example/v2, kind: Cage, metadata: {name: a}}
a block scalar ends an inline patch:
  kustomization.yaml: |
    resources: [r.yaml]
    patches:
      - patch: |
          apiVersion: v1
          kind: ConfigMap
          metadata: {name: a}
          data:
            k: |
              text
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
an empty item:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    kind: A
    metadata: {name: a}
    list:
      -
      - a
an integer key from a patch:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {9000: x}}
an integer key from a generator:
  kustomization.yaml: |
    configMapGenerator: [{name: a, literals: [9000=x]}]
an integer key under a generator that merges:
  kustomization.yaml: |
    resources: [r.yaml]
    configMapGenerator: [{name: a, behavior: merge}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {9000: x}}
a date as a key:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {2020-01-01: x}}
a key with a dot or a dash:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {.env: x, 10-a: x, 1.2.3: x}}
a resource in JSON:
  kustomization.yaml: |
    resources: [r.json]
  r.json: |
    {"kind": "A", "metadata": {"name": "a"}, "x": [1.0, "\u00e9", null]}
a List with no items:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: List, items: []}
    ---
    {apiVersion: v1, kind: ConfigMapList}
a List in a List:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {kind: List, items: [{kind: List, items: [{apiVersion: v1, kind: ConfigMap, metadata: {name: a}}]}]}
tags:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: !!str 1, b: !!int "1", c: !!binary dg==, d: !!float 1, e: !custom x}}
an integer key of a common label:
  kustomization.yaml: |
    resources: [r.yaml]
    commonLabels: {"1": x}
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}

# Order
a component sees and beats its parent:
  kustomization.yaml: |
    configMapGenerator: [{name: a, literals: [k=1]}]
    components: [c]
  c/kustomization.yaml: |
    kind: Component
    namePrefix: c-
    configMapGenerator: [{name: a, behavior: merge, literals: [k=2]}]
local-config:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, annotations: {config.kubernetes.io/local-config: no}}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: b, annotations: {config.kubernetes.io/local-config: "false"}}}

# Which resource a patch reaches
a target with a name from a middle layer:
  kustomization.yaml: |
    resources: [m]
    patches: [{path: p.yaml, target: {name: b-a}}]
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: x}, data: {k: v}}
  m/kustomization.yaml: |
    resources: [b]
    namePrefix: m-
  m/b/kustomization.yaml: |
    namePrefix: b-
    configMapGenerator: [{name: a}]
a patch with a name from a middle layer:
  kustomization.yaml: |
    resources: [m]
    patches: [{path: p.yaml}]
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: b-a}, data: {k: v}}
  m/kustomization.yaml: |
    resources: [b]
    namePrefix: m-
  m/b/kustomization.yaml: |
    namePrefix: b-
    configMapGenerator: [{name: a}]
a patch that lacks the namespace:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, namespace: shop}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {k: v}}
a patch in the default namespace:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, namespace: default}, data: {k: v}}
a target beats the patch's identity:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    {apiVersion: x/v2, kind: Other, metadata: {name: z, namespace: z}, data: {k: v}}
a null label with a target:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {x: v}}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {x: null}}}
a null label under patchesStrategicMerge:
  kustomization.yaml: |
    resources: [r.yaml]
    patchesStrategicMerge: [p.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {x: v}}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {x: null}}}
a null label with no target:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {x: v}}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a, labels: {x: null}}}
a patch of comments alone, with patches:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    # nothing
a patch of comments alone, with a target:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    # nothing
a patch of comments alone, with patchesStrategicMerge:
  kustomization.yaml: |
    resources: [r.yaml]
    patchesStrategicMerge: [p.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    # nothing
a patch of comments alone, with patchesJson6902:
  kustomization.yaml: |
    resources: [r.yaml]
    patchesJson6902: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    # nothing
a patch of no operations:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    []

# Strategic merge
lists of a custom kind:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a, finalizers: [a]}, spec: {l: [{name: a}]}}
  p.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a, finalizers: [b]}, spec: {l: [{name: b, $patch: delete, x: null}]}}
lists of an old Deployment:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: extensions/v1beta1, kind: Deployment, metadata: {name: a}, spec: {template: {spec: {containers: [{name: a}]}}}}
  p.yaml: |
    {apiVersion: extensions/v1beta1, kind: Deployment, metadata: {name: a}, spec: {template: {spec: {containers: [{name: b}]}}}}
lists of autoscaling/v2:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: autoscaling/v2, kind: HorizontalPodAutoscaler, metadata: {name: a, finalizers: [a]}}
  p.yaml: |
    {apiVersion: autoscaling/v2, kind: HorizontalPodAutoscaler, metadata: {name: a, finalizers: [b]}}
a list newer than the schema:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {resourceClaims: [{name: a}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {resourceClaims: [{name: b}]}}
the order of merged lists:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a, finalizers: [a, b]}, spec: {containers: [{name: A}, {name: B}, {name: C}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a, finalizers: [c, b]}, spec: {containers: [{name: X}, {name: C}]}}
empty values that the patch does not name:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: , b: null, c: ~, l: [{d: }]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {x: 1}}
items that share a key:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {volumes: [{name: a, v: 1}, {name: b}, {name: a, v: 2}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {volumes: [{name: a, v: 3}]}}
ports with two protocols:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53, protocol: TCP}, {port: 53, protocol: UDP}]}}
  p.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53, protocol: UDP, name: u}]}}
only the resource states the protocol:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53, protocol: TCP}]}}
  p.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53, name: u}]}}
only the patch states the protocol:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53}]}}
  p.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53, protocol: TCP, $patch: delete}]}}
neither states the protocol:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53}]}}
  p.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {ports: [{port: 53, name: u}]}}
null and empty collections:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: 1, b: {k: v}, volumes: [{name: a}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: null, b: {}, c: {d: null}, volumes: []}}
an item without its key:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {volumes: [{name: a}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {volumes: [{x: 1}]}}
"$patch: delete":
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: {k: v}, volumes: [{name: a}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: {$patch: delete}, volumes: [{name: a, $patch: delete}], containers: [{name: a, $patch: delete}]}}
"$patch: delete of a resource":
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, $patch: delete}
"$patch: replace":
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: {k: v}, volumes: [{name: a}], containers: [{name: a, x: 1}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {a: {$patch: replace}, volumes: [{name: b}, {$patch: replace}], containers: [{name: a, $patch: replace}]}}
"$patch: replace of a resource":
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {a: x}}
  p.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, $patch: replace, data: {b: x}}
the API server's other directives:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {volumes: [{name: a, emptyDir: {}}]}}
  p.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {$setElementOrder/volumes: [{name: a}], volumes: [{name: a, $retainKeys: [secret], secret: {}}]}}
a map over a scalar:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: 1}}
  p.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: {b: 1}}}
a scalar inherits quotes:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: "x", b: x}}
  p.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: 5, b: 5}}
openapi replaces the built-in schema:
  kustomization.yaml: |
    resources: [r.yaml]
    openapi: {path: s.json}
    patches: [{path: p.yaml}]
  r.yaml: |
    {apiVersion: apps/v1, kind: Deployment, metadata: {name: a}, spec: {template: {spec: {containers: [{name: a}]}}}}
  p.yaml: |
    {apiVersion: apps/v1, kind: Deployment, metadata: {name: a}, spec: {template: {spec: {containers: [{name: b}]}}}}
  s.json: |
    {"definitions": {}}
an openapi version that is not built in:
  kustomization.yaml: |
    resources: [r.yaml]
    openapi: {version: v1.30.0}
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
the built-in openapi version:
  kustomization.yaml: |
    resources: [r.yaml]
    openapi: {version: v1.21.2}
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}

# JSON patches
a flow list that is not JSON:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    [{op: add, path: /x, value: 1}]
YAML 1.1 booleans:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    - {op: add, path: /a, value: yes}
    - {op: add, path: /b, value: n}
laxer than RFC 6902:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {l: [1, 2]}}
  p.yaml: |
    - {op: replace, path: /new, value: 1}
    - {op: add, path: /spec/l/-1, value: 3}
    - {op: replace, path: /spec/l/-1, value: 4}
    - {op: add, path: text/empty}
    - {op: test, path: /none, value: null}
    - {op: copy, from: /none, path: /copy}
remove of a missing key:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    - {op: remove, path: /x}
add to a missing list:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    - {op: add, path: /list/-, value: 1}
add to missing annotations under patches:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    - {op: add, path: /metadata/annotations/x, value: v}
a rename under patches:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
    ---
    {apiVersion: v1, kind: Pod, metadata: {name: p}, spec: {volumes: [{configMap: {name: a}}]}}
  p.yaml: |
    - {op: replace, path: /metadata/name, value: z}
add to missing annotations under patchesJson6902:
  kustomization.yaml: |
    resources: [r.yaml]
    patchesJson6902: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    - {op: add, path: /metadata/annotations/x, value: v}
a rename under patchesJson6902:
  kustomization.yaml: |
    resources: [r.yaml]
    patchesJson6902: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
    ---
    {apiVersion: v1, kind: Pod, metadata: {name: p}, spec: {volumes: [{configMap: {name: a}}]}}
  p.yaml: |
    - {op: replace, path: /metadata/name, value: z}
add to missing labels:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: p.yaml, target: {name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  p.yaml: |
    - {op: add, path: /metadata/labels/x, value: v}
JSON forgets quotes and empty values:
  kustomization.yaml: |
    resources: [r.yaml]
    patches: [{path: j.yaml, target: {name: a}}, {path: p.yaml}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: "x", b: }}
  j.yaml: |
    - {op: add, path: /x, value: 1}
  p.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {a: 5}}

# Names and references
ephemeral containers and custom kinds:
  kustomization.yaml: |
    resources: [r.yaml]
    configMapGenerator: [{name: a}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {containers: [{envFrom: [{configMapRef: {name: a}}]}], ephemeralContainers: [{envFrom: [{configMapRef: {name: a}}]}]}}
    ---
    {apiVersion: argoproj.io/v1alpha1, kind: Rollout, metadata: {name: a}, spec: {template: {spec: {containers: [{envFrom: [{configMapRef: {name: a}}]}]}}}}
a reference from another namespace:
  kustomization.yaml: |
    resources: [r.yaml]
    configMapGenerator: [{name: a}]
  r.yaml: |
    {apiVersion: apps/v1, kind: Deployment, metadata: {name: a, namespace: shop}, spec: {template: {spec: {containers: [{envFrom: [{configMapRef: {name: a}}]}]}}}}
a User named like an account:
  kustomization.yaml: |
    resources: [r.yaml]
    namePrefix: x-
    namespace: shop
  r.yaml: |
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: a}}
    ---
    {apiVersion: rbac.authorization.k8s.io/v1, kind: ClusterRoleBinding, metadata: {name: b}, subjects: [{kind: User, name: a}]}

# namespace
kinds that kustomize does not know as cluster-wide:
  kustomization.yaml: |
    resources: [r.yaml]
    namespace: shop
  r.yaml: |
    {apiVersion: cert-manager.io/v1, kind: ClusterIssuer, metadata: {name: a}}
    ---
    {apiVersion: admissionregistration.k8s.io/v1beta1, kind: ValidatingAdmissionPolicy, metadata: {name: a}}
    ---
    {apiVersion: rbac.authorization.k8s.io/v1, kind: ClusterRole, metadata: {name: a}}
a Namespace is renamed:
  kustomization.yaml: |
    resources: [r.yaml]
    namespace: shop
  r.yaml: |
    {apiVersion: v1, kind: Namespace, metadata: {name: a}}
two Namespaces collide:
  kustomization.yaml: |
    resources: [r.yaml]
    namespace: shop
  r.yaml: |
    {apiVersion: v1, kind: Namespace, metadata: {name: a}}
    ---
    {apiVersion: v1, kind: Namespace, metadata: {name: b}}
subjects:
  kustomization.yaml: |
    resources: [r.yaml]
    namespace: shop
  r.yaml: |
    {apiVersion: rbac.authorization.k8s.io/v1, kind: ClusterRoleBinding, metadata: {name: b}, subjects: [{kind: ServiceAccount, name: default}, {kind: ServiceAccount, name: z, namespace: lab}]}

# labels and replicas
selectors:
  kustomization.yaml: |
    resources: [r.yaml]
    commonLabels: {k: v}
  r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {type: ExternalName}}
    ---
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {selector: {}}}
a patch to a common label reaches the selector:
  kustomization.yaml: |
    resources: [b]
    patches: [{path: p.yaml}]
  b/kustomization.yaml: |
    resources: [r.yaml]
    commonLabels: {k: old}
  b/r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {}}
  p.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a, labels: {k: new}}}
a replacement of a common label reaches the selector:
  kustomization.yaml: |
    resources: [r.yaml]
    commonLabels: {k: old}
    replacements: [{sourceValue: new, targets: [{select: {}, fieldPaths: [metadata.labels.k]}]}]
  r.yaml: |
    {apiVersion: v1, kind: Service, metadata: {name: a}, spec: {}}
replicas that match nothing:
  kustomization.yaml: |
    resources: [r.yaml]
    replicas: [{name: a, count: 1}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}}

# images
a name is a pattern:
  kustomization.yaml: |
    resources: [r.yaml]
    images: [{name: a.b, newName: c}, {name: c, newTag: x}, {name: "t:1", newTag: x}, {name: z, newTag: x}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {containers: [{image: "aXb"}, {image: "t:1"}, {image: "t:2"}, {image: "docker.io/z"}]}}
a new tag drops the digest:
  kustomization.yaml: |
    resources: [r.yaml]
    images: [{name: a, newTag: x}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {containers: [{image: "a:1@sha256:00"}]}}
a suffix is added twice:
  kustomization.yaml: |
    resources: [r.yaml]
    images: [{name: a, tagSuffix: -x}]
  r.yaml: |
    {apiVersion: apps/v1, kind: Deployment, metadata: {name: a}, spec: {template: {spec: {containers: [{image: "a:1"}], ephemeralContainers: [{image: a}], m: {containers: {c: {image: a}}}, image: a}}}}

# replacements
select and reject are anchored:
  kustomization.yaml: |
    resources: [r.yaml]
    replacements:
      - sourceValue: v
        targets: [{select: {name: a.*}, reject: [{name: b}], fieldPaths: [data.k]}]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}, data: {k: x}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: ab}, data: {k: x}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: ba}, data: {k: x}}
a condition is not anchored:
  kustomization.yaml: |
    resources: [r.yaml]
    replacements:
      - sourceValue: v
        targets: [{select: {}, fieldPaths: ["spec.l.[name=A].v"]}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {l: [{name: A, v: x}, {name: BAD, v: x}]}}
a target keeps its type:
  kustomization.yaml: |
    resources: [r.yaml]
    replacements:
      - sourceValue: "5"
        targets: [{select: {}, fieldPaths: [spec.i, spec.s, spec.new], options: {create: true}}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {i: 1, s: x}}
a word into an integer:
  kustomization.yaml: |
    resources: [r.yaml]
    replacements:
      - sourceValue: word
        targets: [{select: {}, fieldPaths: [spec.i]}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {i: 1}}
JSON in a string:
  kustomization.yaml: |
    resources: [r.yaml]
    replacements:
      - sourceValue: v
        targets: [{select: {}, fieldPaths: [spec.j.b]}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}, spec: {j: '{"b": "x", "a": 1}'}}
a generated name gains its hash only in a reference:
  kustomization.yaml: |
    resources: [r.yaml]
    configMapGenerator: [{name: a}]
    replacements:
      - source: {kind: ConfigMap}
        targets: [{select: {kind: Pod}, fieldPaths: [spec.x, spec.volumes.0.configMap.name]}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {x: x, volumes: [{configMap: {name: x}}]}}

# vars
what expands:
  kustomization.yaml: |
    resources: [r.yaml]
    vars: [{name: V, objref: {apiVersion: v1, kind: Pod, name: a}}]
  r.yaml: |
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {containers: [{args: [$(V), $(X), $$], workingDir: $(V)}]}}

# Generators
an env file:
  kustomization.yaml: |
    configMapGenerator: [{name: a, envs: [e.env]}]
  e.env: |
    # note
      A="q" # kept

    C
    export D=1
long base64:
  kustomization.yaml: |
    secretGenerator: [{name: a, literals: [k=xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx]}]
hashes:
  kustomization.yaml: |
    configMapGenerator: [{name: a}, {name: b, literals: [k=<v>]}]
    secretGenerator: [{name: a}]
a misspelt behavior:
  kustomization.yaml: |
    configMapGenerator: [{name: a, behavior: marge}]
a merge into a plain Secret:
  kustomization.yaml: |
    resources: [r.yaml]
    secretGenerator: [{name: a, behavior: merge, literals: [b=v]}]
  r.yaml: |
    {apiVersion: v1, kind: Secret, metadata: {name: a}, type: kubernetes.io/tls, immutable: true, data: {a: dg==}}

# Output and loading
ties in the order:
  kustomization.yaml: |
    resources: [r.yaml]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: b}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: z, namespace: shop}}
    ---
    {apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {}}
    ---
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}}
    ---
    {apiVersion: apps/v1, kind: DaemonSet, metadata: {name: a}}
a file outside the folder:
  kustomization.yaml: |
    resources: [b]
  r.yaml: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: a}}
  b/kustomization.yaml: |
    resources: [../r.yaml]
build metadata:
  kustomization.yaml: |
    resources: [r.yaml]
    buildMetadata: [originAnnotations]
    configMapGenerator: [{name: a}]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}}
unknown build metadata:
  kustomization.yaml: |
    resources: [r.yaml]
    buildMetadata: [other]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}}
an unknown built-in plugin:
  kustomization.yaml: |
    resources: [r.yaml]
    transformers: [t.yaml]
  r.yaml: |
    {apiVersion: zoo.example/v1, kind: Cage, metadata: {name: a}}
  t.yaml: |
    {apiVersion: builtin, kind: Other, metadata: {name: a}}

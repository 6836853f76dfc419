- name: a new all-digit image tag in values is a string, or Helm prints 7.654321e+06
  in: "image:\n  repository: oven/kiln\n  tag:\n"
  run: kyedit set f.yaml image.tag=7654321
  change: {f.yaml: [["tag:", "tag: \"7654321\""]]}
- name: annotations in values are strings
  in: "podAnnotations: {}\n"
  run: kyedit set f.yaml 'podAnnotations["probe.example/scrape"]=true'
  out: "podAnnotations:\n  probe.example/scrape: \"true\"\n"
- name: a chart's version goes up by one patch
  in: "name: kiln\nversion: 0.4.9\n"
  run: kyedit inc f.yaml version
  change: {f.yaml: [["0.4.9", "0.4.10"]]}
- name: merge keeps the comments of keys that a later file adds
  files:
    a.yaml: "size: 1\n"
    b.yaml: "# why\nheat: low # for now\n"
  run: kyedit merge a.yaml b.yaml
  says: ["# why", "# for now"]
- name: a chart's appVersion is text
  files:
    Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\nappVersion: 3.9\n"
  run: kyedit set Chart.yaml appVersion=3.10
  change: {Chart.yaml: [["3.9", "\"3.10\""]]}
- name: a chart's values.schema.json catches a misspelt key
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "stones: 1\n"
    mill/values.schema.json: '{"type": "object", "additionalProperties": false, "properties": {"stones": {"type": "integer"}}}'
  run: kyedit set mill/values.yaml stonez=2
  exit: 2
  code: UNKNOWN_FIELD
  says: ["stones"]
- name: --schema takes a plain JSON Schema
  in: "stonez: 1\n"
  files:
    s.json: '{"type": "object", "additionalProperties": false, "properties": {"stones": {"type": "integer"}}}'
  run: kyedit validate f.yaml --schema s.json
  exit: 1
- name: a new key does not part the last one from its commented example
  in: "mill:\n  sieves: []\n  # - mesh: fine\n\nother: 1\n"
  run: kyedit set f.yaml mill.wheel=2
  out: "mill:\n  sieves: []\n  # - mesh: fine\n  wheel: 2\n\nother: 1\n"
- name: unset does not hand a helm-docs description to the next key
  in: "mill:\n  # -- Turns by wind\n  sails: true\n  stones: 2\n"
  run: kyedit unset f.yaml mill.sails
  out: "mill:\n  stones: 2\n"
- name: inc --part raises one part of a version and clears those below
  in: "appVersion: \"v1.4.9\"\n"
  run: kyedit inc f.yaml appVersion --part minor
  change: {f.yaml: [[v1.4.9, v1.5.0]]}
- name: merge says when it drops a null that Helm would keep
  files: {a.yaml: "probe:\n  path: /up\nsize: 1\n", b.yaml: "probe: null\n"}
  run: kyedit merge a.yaml b.yaml
  stdout: "size: 1\n"
  says: [--keep-nulls]
- name: --keep-nulls gives a file that helm -f takes as it takes the two
  files: {a.yaml: "probe:\n  path: /up\nsize: 1\n", b.yaml: "probe: null\n"}
  run: kyedit merge a.yaml b.yaml --keep-nulls -o json
  json: {probe: null, size: 1}
- name: a new key that is nearly one of the chart's own is named
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "replicaCount: 1\n"
    mill/values-prod.yaml: "debug: false\n"
  run: kyedit set mill/values-prod.yaml replicacount=2 --dry-run -q
  says: [replicaCount]
- name: the schema types a value that has no old one
  files: &mill
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "name: mill\nstones: 1\n"
    mill/values-prod.yaml: "stones: 2\n"
    mill/ci/small.yaml: "stones: null\n"
    mill/ct.yaml: "remote: origin\n"
    mill/values.schema.json: |
      {
        "type": "object", "additionalProperties": false, "required": ["name"],
        "properties": {
          "name": {"type": "string"},
          "stones": {"$ref": "#/$defs/count"},
          "mode": {"enum": ["wind", "water"]},
          "share": {"anyOf": [{"type": "integer"}, {"type": "string"}]},
          "sieves": {"type": "array", "items": {"$ref": "#/$defs/sieve"}},
          "pod": {"$ref": "https://schemas.example/pod.json"}
        },
        "$defs": {
          "count": {"type": "integer", "exclusiveMinimum": 0},
          "sieve": {"type": "object", "required": ["mesh"], "properties": {"mesh": {"type": "string"}, "next": {"$ref": "#/$defs/sieve"}}}
        }
      }
  run: kyedit set mill/values-prod.yaml name=7 share=3 'sieves[+].mesh=40' --strict
  change: {mill/values-prod.yaml: [["stones: 2\n", "stones: 2\nname: \"7\"\nshare: 3\nsieves:\n  - mesh: \"40\"\n"]]}
- name: partial files lack what is required, and other files are no values
  files: *mill
  run: kyedit validate mill
  says: [0 errors and 0 warnings]
- name: a wrong type is refused in ci too
  files: *mill
  run: kyedit set mill/ci/small.yaml stones=many
  exit: 2
  code: WRONG_TYPE
  says: [must be an integer, --no-schema]
  hides: [many]
- name: a patch is held to the schema's enum
  files: *mill
  run: "kyedit patch mill/values.yaml -p '{mode: wnd}'"
  exit: 2
  code: WRONG_TYPE
  says: [did you mean wind]
- name: a rename is held to the schema
  files: *mill
  run: kyedit rename mill/values-prod.yaml stones stonez
  exit: 2
  code: UNKNOWN_FIELD
- name: a limit that an edit breaks is a warning
  files: *mill
  run: kyedit set mill/values-prod.yaml stones=0 --dry-run
  says: [makes the values invalid, more than 0]
- name: the chart's own values need what is required
  files: *mill
  run: kyedit unset mill/values.yaml name --strict
  exit: 2
  code: STRICT
  says: [name is required]
- name: a remote reference is counted, not fetched
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "stones: 1\n"
    mill/values.schema.json: '{"$ref": "https://schemas.example/pod.json"}'
  run: kyedit validate mill/values.yaml
  says: [1 rule not checked]
- name: --no-schema writes what the schema refuses
  files: *mill
  run: kyedit set mill/values.yaml stonez=2 --no-schema --dry-run
  says: ["+stonez: 2"]
- name: a schema that is no JSON is named
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "stones: 1\n"
    mill/values.schema.json: '{"type": '
  run: kyedit set mill/values.yaml stones=2
  exit: 2
  code: BAD_VALUE
  says: [values.schema.json, broken, --no-schema]
- name: validate names a reference that leads nowhere
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "stones: 1\n"
    mill/values.schema.json: '{"properties": {"a": {"$ref": "#/$defs/b"}}}'
  run: kyedit validate mill/values.yaml
  exit: 1
  says: [values.schema.json, "#/$defs/b"]
- name: references in a circle end
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "stones: 1\n"
    mill/values.schema.json: '{"$ref": "#", "anyOf": [{"$ref": "#"}]}'
  run: kyedit set mill/values.yaml a.b=2 --dry-run && kyedit validate mill
- name: --schema follows a reference to a file beside it, and checks a HelmRelease's values
  in: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata: {name: mill}\nspec:\n  interval: 1m\n  values: {stones: many}\n"
  files:
    s/main.json: '{"properties": {"stones": {"$ref": "parts.json#/definitions/count"}}}'
    s/parts.json: '{"definitions": {"count": {"type": "integer"}}}'
  run: kyedit validate f.yaml --schema s/main.json
  exit: 1
  says: [spec.values.stones must be an integer]
- name: a slip in a parent is named, but not a key that the templates read, nor a label
  files:
    mill/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    mill/values.yaml: "ingress: {host: a}\nsail: 1\npodLabels: {team: a}\n"
    mill/templates/a.yaml: "a: {{ .Values.sails }}\n"
    mill/values-prod.yaml: "{}\n"
  run: kyedit set mill/values-prod.yaml ingres.host=b sails=2 podLabels.teams=b --dry-run -q
  says: [did you mean ingress]
  hides: [did you mean sail, did you mean team]
- name: a value that is given as YAML keeps its type, with a warning
  in: "image: {}\n"
  run: kyedit set f.yaml image.tag:=7
  out: "image:\n  tag: 7\n"
  says: [needs a string]
- name: validate checks a Chart.yaml
  files: {Chart.yaml: "apiVersion: v2\nversion: one\nappVersion: 1.10\nkubeversion: x\ntype: app\n"}
  run: kyedit validate Chart.yaml
  exit: 1
  says: [name is required, version is not a version, appVersion must be a string, did you mean kubeVersion, type is not]
- name: an edit that spoils a chart's version gets a warning
  files: {Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"}
  run: kyedit set Chart.yaml version=latest appversion=2 --dry-run
  says: [makes the chart invalid, did you mean appVersion]
- name: a chart's version of two parts is no decimal
  files: {Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.9\n"}
  run: kyedit inc Chart.yaml version
  change: {Chart.yaml: [["1.9", "1.9.1"]]}
- name: merge keeps comments as they are written, at any depth
  files:
    a.yaml: "# Licence\nmill:\n    size: 1 # first\n    list: [1]\n"
    b.yaml: "# Licence\nextra: 1\nmill:\n  size: 2 # second\n  ## @param mill.sails How many\n  ##\n  sails:  # four\n    # the big one\n    - name: a # main\n      span: 9\n  sieves: []\n  # - mesh: fine\n"
  run: kyedit merge a.yaml b.yaml
  stdout: "# Licence\nmill:\n    size: 2 # first\n    list: [1]\n    ## @param mill.sails How many\n    ##\n    sails:  # four\n        # the big one\n        - name: a # main\n          span: 9\n    sieves: []\n    # - mesh: fine\nextra: 1\n"
- name: merge says nothing of a null that a later file sets again
  files: {a.yaml: "a: 1\n", b.yaml: "a: null\n", c.yaml: "a: 2\n"}
  run: kyedit merge a.yaml b.yaml c.yaml
  stdout: "a: 2\n"
  hides: [--keep-nulls]
- name: imports keep their nulls and comments too
  files: {a.yaml: "imports: [{resource: b.yaml}]\na: null\n", b.yaml: "a: 1\nb: 2 # why\n"}
  run: kyedit merge a.yaml --imports --keep-nulls
  stdout: "a: null\nb: 2 # why\n"
- name: a @param that stands apart from its key stays, with a note
  in: "## @param image.tag Its tag\n## @param image.name Its name\nimage:\n  name: a\n  tag: b\n"
  run: kyedit unset f.yaml image.tag
  change: {f.yaml: [["  tag: b\n", ""]]}
  says: ["f.yaml:1:1: note: this @param line stays"]

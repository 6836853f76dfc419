- name: each of several files is edited
  files: {a.yaml: "tier: bronze\n", b.yml: "tier: bronze # b\n"}
  run: kyedit set a.yaml b.yml tier=silver
  change: {a.yaml: [[bronze, silver]], b.yml: [[bronze, silver]]}
- name: a folder needs a selection
  run: kyedit set . metadata.labels.team=x
  exit: 2
  code: USAGE
  says: [--all]
- name: a folder, by kind
  run: kyedit set . -s job spec.backoffLimit=4
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 4"]]}
- name: one broken file stops the whole run
  files: {a.yaml: "tier: bronze\n", b.yaml: "tier: [bronze\n"}
  run: kyedit set a.yaml b.yaml tier=silver
  exit: 2
  code: SYNTAX
  says: [b.yaml]
- name: ls finds resources
  run: kyedit ls . -s deploy
  says: [stack.yaml, web, worker]
  hides: [migrate]
- name: a folder honours .gitignore and --exclude, and meets each real file once
  files:
    r/.git/config: ""
    r/.gitignore: "build/\n*.gen.yaml\n!keep.gen.yaml\n"
    r/app/a.yaml: "kind: A\n"
    r/app/b.gen.yaml: "kind: Generated\n"
    r/app/keep.gen.yaml: "kind: Kept\n"
    r/app/build/c.yaml: "kind: Built\n"
    r/app/old/d.json: '{"kind": "Old"}'
  run: ln -s .. r/app/loop; ln -s a.yaml r/app/0.yaml; kyedit ls r/app --exclude old -o json | kyedit get - '[*].file'
  stdout: "r/app/a.yaml\nr/app/keep.gen.yaml\n"
- name: a quoted glob
  files: {g/x/a.yaml: "v: 1\n", g/b.yaml: "v: 1\n", g/c.yml: "v: 1\n"}
  run: kyedit set 'g/**/*.yaml' v=2 -q
  change: {g/x/a.yaml: [["1", "2"]], g/b.yaml: [["1", "2"]]}
  says: [2 of 2 files changed]
- name: what the selection cannot concern is skipped, and --verbose says why
  files: {broken.yaml: "a: [\n", sealed.yaml: "kind: Secret\nsops: {mac: x}\n"}
  run: kyedit set . -s Job/migrate spec.backoffLimit=4 --verbose
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 4"]]}
  says: ["broken.yaml:2:1: note: skipped", "sealed.yaml: note: skipped", 2 skipped]
- name: what it may concern stops the run, unless skipped on request
  files: {broken.yaml: "kind: Job\na: [\n"}
  run: kyedit inc . -s job spec.backoffLimit; echo $?; kyedit inc . -s job spec.backoffLimit --skip-invalid -q
  stdout: "2\n"
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 2"]]}

- name: a tracked file that matches .gitignore is found from a subfolder, with no git on the PATH
  files:
    .gitignore: "*secret*\n"
    app/my-secret.yaml: "kind: Tracked\n"
    app/your-secret.yaml: "kind: Untracked\n"
  run: git init -q && git add -f app/my-secret.yaml && PATH=$(dirname "$(command -v kyedit)") && kyedit ls app
  says: [Tracked]
  hides: [Untracked]
- name: a program in a repository's config is not run
  files: {r/.gitignore: "a.yaml\n", r/a.yaml: "kind: A\n"}
  run: cd r && git init -q && git add -f a.yaml && git config core.fsmonitor 'touch ran; :' && kyedit ls . && test ! -e ran
  says: [a.yaml]
- name: a damaged index leaves the patterns to decide
  files: {r/.gitignore: "a.yaml\n", r/a.yaml: "kind: A\n", r/b.yaml: "kind: B\n", r/.git/index: "DIRC\0\0\0\x02\0\0\0\x09"}
  run: kyedit ls r
  says: [b.yaml]
  hides: [a.yaml]
- name: a tracked file is found through a link to its folder
  files: {r/.gitignore: "a.yaml\n", r/base/a.yaml: "kind: A\n", r/prod/b.yaml: "kind: B\n"}
  run: cd r && git init -q && git add -f base && ln -s ../base prod/base && kyedit ls prod
  says: [prod/base/a.yaml]
- name: another worktree is skipped with a note
  files: {r/a.yaml: "a: 1\n"}
  run: >-
    cd r && git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a &&
    git worktree add -q next && kyedit set . a=2 --all --strict && grep -q 'a: 1' next/a.yaml
  says: [skipped another worktree]
  change: {r/a.yaml: [["1", "2"]]}
- name: an untracked clone in a repository stops --strict
  files: {r/a.yaml: "a: 1\n", r/theirs/a.yaml: "a: 1\n"}
  run: cd r && git init -q && git init -q theirs && kyedit set . a=2 --all --strict
  exit: 2
  code: STRICT
  says: [theirs, separate git repository]
- name: clones in a plain folder, and a clone that is named first, get no warning
  files: {r/a.yaml: "a: 1\n", r/theirs/a.yaml: "a: 1\n"}
  run: cd r && git init -q theirs && kyedit ls . && git init -q && kyedit ls theirs .
  hides: [warning]
- name: a Kustomization and the manifests that it lists belong to the folder, and its data files do not
  files:
    app/Kustomization: "kind: Kustomization\nresources: [pod]\npatches: [{path: more/pod.patch}]\nconfigMapGenerator: [{name: a, files: [data.txt]}]\n"
    app/pod: "kind: Pod\n"
    app/more/pod.patch: "kind: Pod\n"
    app/data.txt: "kind: Pod\n"
    app/pod.bak: "kind: Pod\n"
  run: for target in app 'app/*' app/more; do kyedit ls "$target" -o json | kyedit get - '[*].file' | xargs; done
  stdout: "app/Kustomization app/pod app/more/pod.patch\napp/Kustomization app/pod app/more/pod.patch\napp/more/pod.patch\n"
- name: a .kyedit.yml above the working folder stops --strict
  files: {r/.kyedit.yml: "exclude: [vendor]\n", r/app/a.yaml: "a: 1\n"}
  run: cd r/app && kyedit set . a=2 --strict
  exit: 2
  code: USAGE
  says: [../.kyedit.yml, rename the file to .kyedit.yaml]
- name: a recipe named kyedit.yaml is not taken for a config
  files: {kyedit.yaml: "edits: [{op: set, path: a, value: 2}]\n"}
  in: "a: 1\n"
  run: kyedit edit f.yaml --recipe kyedit.yaml --strict
  out: "a: 2\n"

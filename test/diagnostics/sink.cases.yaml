- name: an ignored warning is not printed, and passes --strict
  run: kyedit set job.yaml @pod.restartPolicy=Always --dry-run -q --strict --ignore bad-name,restart-policy 2>&1
  stdout: ""
- name: ignoring one rule leaves the others
  run: kyedit set job.yaml @pod.restartPolicy=Always --strict --ignore bad-name
  exit: 2
  code: STRICT
  says: ["allows no warning) [restart-policy]"]
- name: an unknown rule is refused, by a command that only reads too
  run: kyedit get job.yaml kind --ignore restart-polcy
  exit: 2
  code: USAGE
  says: [did you mean restart-policy]
- name: a refusal cannot be ignored
  run: kyedit set job.yaml spec.backofLimit=3 --ignore unknown-field
  exit: 2
  code: UNKNOWN_FIELD
  says: [backoffLimit]
- name: nor can what migrate declines
  run: kyedit migrate job.yaml --ignore manual-migration
  exit: 2
  code: USAGE
  says: [cannot be ignored]
- name: the settings hold for the warnings of flags, and where no file is searched
  files: {.kyedit.yaml: "ignore: [unused-option]\n"}
  run: kyedit set job.yaml spec.backoffLimit=3 --stdout -o json --strict 2>&1 >/dev/null && kyedit contexts use lab --dry-run=server -q --kubeconfig config --strict 2>&1
  stdout: ""
- name: a comment accepts a warning at its place alone, in a file or on standard input
  in: &stale |
    apiVersion: v1
    kind: Pod
    metadata: {name: p}
    spec:
      containers:
      - name: a
        image: pots.example/kiln:1
        args: [--helper=pots.example/kiln:1] # kyedit: ignore image-left
        command: [run, --helper=pots.example/kiln:1]
  run: kyedit image f.yaml --repo pots.example/kiln --tag 2 --dry-run -q; kyedit image - --repo pots.example/kiln --tag 2 <f.yaml >/dev/null
  says: ["f.yaml:9:", "<stdin>:9:", "[image-left]"]
  hides: [":8:"]
- name: a comment holds where the edit moves its line
  in: "a: 1\nb: 2\nc: 3\nd: 4 # kyedit: ignore duplicate-key\ne: 5\nf: 1\nf: 2 # kyedit: ignore duplicate-key\n"
  run: kyedit unset f.yaml a b c d -q 2>&1
  stdout: ""
  out: "e: 5\nf: 1\nf: 2 # kyedit: ignore duplicate-key\n"
- name: repeats of a rule fold, and --verbose and the report have each
  in: *stale
  run: |-
    mkdir w && for n in $(seq 20); do cp f.yaml w/$n.yaml; done
    move='kyedit image w --repo pots.example/kiln --tag 2 --dry-run -q'
    $move --report r.json 2>err; cat err >&2; grep -c warning: err; $move --verbose 2>&1 | grep -c warning:; kyedit get r.json counts.warnings
  stdout: "4\n20\n20\n"
  says: ["warning: 17 more of this rule, in 17 files; --verbose shows each [image-left]"]
- name: warnings of one rule fold though their texts differ
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c}\n"
  run: kyedit set f.yaml $(seq -f 'data.k%g==1' 10) --dry-run -q 2>&1 | grep -c warning
  stdout: "7\n"
- name: skipped files are a count, with or without a closing line
  files: &broken {d/a.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c}\n", d/broken.yaml: "a: [\n"}
  run: kyedit label d -s cm a=b --dry-run -q 2>&1; kyedit get d -s cm metadata.name 2>&1 >/dev/null
  stdout: |
    1 of 2 files would change (1 document), 1 skipped (--verbose says why)
    1 file skipped (--verbose says why)
- name: --verbose says why a file was skipped
  files: *broken
  run: kyedit get d -s cm metadata.name --verbose
  says: ["d/broken.yaml:", "[skipped-file]"]

- name: rules explains a rule
  run: kyedit rules image-left
  says: [the old image, "--ignore image-left"]
  hides: [bad-name]
- name: rules refuses an unknown rule
  run: kyedit rules image-lft
  exit: 2
  code: USAGE
  says: [did you mean image-left]

- name: a report has the changes and counts
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c, namespace: shop}\ndata:\n  a: x\n"
  run: kyedit set f.yaml data.a=z --dry-run -q --report -
  json:
    changes: [{file: f.yaml, line: 5, resource: ConfigMap/c, namespace: shop, path: data.a, old: x, new: z}]
    notes: []
    counts: {changedFiles: 1, files: 1, changedDocuments: 1, deletedFiles: 0, skipped: 0, patches: 0, searched: false, warnings: 0, notes: 0}
- name: a refused run has a report, with the warning that --strict refused
  run: kyedit set job.yaml @pod.restartPolicy=Always --strict --report r.json; kyedit get r.json 'notes[0].rule' error.code counts.changedFiles counts.warnings
  stdout: "restart-policy\nSTRICT\n0\n1\n"
- name: a report replaces that of an earlier run, which a folder does not bring in
  run: mkdir d && cp job.yaml d && kyedit set d --all spec.backoffLimit=1 -q --report d/r.json && kyedit set d --all spec.backoffLimit=2 -q --report d/r.json && kyedit get d/r.json 'changes[*].new'
  stdout: "2\n"
- name: a report holds no secret, even with --show-secrets
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData: {pin: hunter2}\n"
  run: |-
    kyedit set f.yaml stringData.pin=hunter3 --dry-run --show-secrets -o json --report a.json | grep -c hunter
    kyedit split f.yaml --into d --show-secrets -q --report b.json
    kyedit rm f.yaml -s secret --dry-run --show-secrets -q --report c.json
    cat a.json b.json c.json | grep -c Secret/s; ! grep hunter a.json b.json c.json
  stdout: "2\n3\n"
- name: mv, contexts and job run write reports
  run: |-
    kyedit mv job.yaml job/migrate renamed --dry-run -q --report a.json && kyedit get a.json 'changes[0].new' &&
    kyedit contexts rename lab test --kubeconfig config --dry-run -q --report b.json && kyedit get b.json 'changes[0].new' &&
    kyedit job run job.yaml --name once --dry-run --report c.json >/dev/null && kyedit get c.json job.name
  stdout: "renamed\ntest\nonce\n"
- name: apply writes a report
  run: kyedit apply job.yaml --dry-run=client --report r.json >/dev/null && kyedit get r.json 'applied[0].isDryRun'
  stdout: "true\n"
- name: a report that cannot be written stops the run before the edit
  run: kyedit set job.yaml spec.backoffLimit=9 --report nowhere/r.json
  exit: 2
  code: FILE
  says: [nowhere/r.json]
- name: --report without its value does not overwrite the manifest after it
  run: kyedit set --report job.yaml cronjob.yaml metadata.labels.a=b
  exit: 2
  code: USAGE
  says: [would overwrite job.yaml]

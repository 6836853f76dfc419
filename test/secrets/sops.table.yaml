- description: "a plain value changes"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: true\n"
  edits: [{"op": "set", "path": "metadata.name", "value": "x"}]
  expected: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: x\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: true\n"
- description: "with no rule, the default suffix marks a plain value"
  input: "port_unencrypted: 1\npin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  mac_only_encrypted: true\n"
  edits: [{"op": "inc", "path": "port_unencrypted"}]
  expected: "port_unencrypted: 2\npin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  mac_only_encrypted: true\n"
- description: "an encrypted value is not replaced"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: true\n"
  edits: [{"op": "set", "path": "stringData.pin", "value": "x"}]
  error: "ENCRYPTED"
- description: "an encrypted value is not removed"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: true\n"
  edits: [{"op": "unset", "path": "stringData.pin"}]
  error: "ENCRYPTED"
- description: "the key of an encrypted value is not renamed"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: true\n"
  edits: [{"op": "rename", "path": "stringData.pin", "to": "code"}]
  error: "ENCRYPTED"
- description: "no plain value goes where SOPS expects an encrypted value"
  input: "port_unencrypted: 1\npin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  mac_only_encrypted: true\n"
  edits: [{"op": "set", "path": "host", "value": "x"}]
  error: "ENCRYPTED"
- description: "no secret is added outside the rule"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: true\n"
  edits: [{"op": "set", "path": "data.key", "value": "eA=="}]
  error: "ENCRYPTED"
- description: "SOPS's own settings stay"
  input: "port_unencrypted: 1\npin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  mac_only_encrypted: true\n"
  edits: [{"op": "unset", "path": "sops.mac_only_encrypted"}]
  error: "ENCRYPTED"
- description: "a rule by comments is not followed"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_comment_regex: enc\n  mac_only_encrypted: true\n"
  edits: [{"op": "set", "path": "metadata.name", "value": "x"}]
  error: "ENCRYPTED"
- description: "a checksum over all values takes no edit"
  input: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  pin: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]\n  encrypted_regex: ^stringData$\n  mac_only_encrypted: false\n"
  edits: [{"op": "set", "path": "metadata.name", "value": "x"}]
  error: "ENCRYPTED"

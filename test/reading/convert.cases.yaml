- name: convert keeps order and digits
  run: "echo '{\"z\":12345678901234567890,\"2\":[],\"a\":\"on\"}{\"b\":null}' | kyedit convert - -o yaml"
  stdout: "z: 12345678901234567890\n\"2\": []\na: \"on\"\n---\nb: null\n"

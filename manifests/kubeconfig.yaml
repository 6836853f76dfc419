# A sample. Its servers and tokens are made up.
apiVersion: v1
kind: Config
current-context: staging
clusters:
- name: staging
  cluster:
    server: https://staging.example:6443
- name: production
  cluster:
    server: https://production.example:6443
contexts:
- name: staging
  context:
    cluster: staging
    user: developer
    namespace: shop
# Ask in the on-call channel before you change anything here.
- name: production
  context:
    cluster: production
    user: operator
users:
- name: developer
  user:
    token: sample-developer-token
- name: operator
  user:
    token: sample-operator-token

apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: redis
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://charts.example
    chart: redis
    targetRevision: 19.6.4
  destination:
    name: in-cluster

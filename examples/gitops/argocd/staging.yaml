apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: staging
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://git.example/shop/gitops
    path: apps/staging
  destination:
    name: in-cluster

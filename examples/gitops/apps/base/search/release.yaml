apiVersion: helm.toolkit.fluxcd.io/v2
kind: HelmRelease
metadata:
  name: search
spec:
  interval: 15m
  chart:
    spec:
      chart: opensearch
      version: 2.4.0 # 3.x needs a new index
      sourceRef:
        kind: HelmRepository
        name: charts

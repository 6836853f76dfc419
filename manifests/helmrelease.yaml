apiVersion: helm.toolkit.fluxcd.io/v2
kind: HelmRelease
metadata:
  name: storefront
  namespace: shop
spec:
  interval: 15m
  chart:
    spec:
      chart: storefront
      version: 2.4.0  # 3.x needs the new ingress
      sourceRef:
        kind: HelmRepository
        name: shop-charts
  values:
    replicaCount: 2
    image:
      repository: registry.example/shop/web
      tag: "7.1"
    service:
      port: &port 8080
    probe:
      port: *port

# helm plugin install integrations/helm
# helm template CHART --post-renderer kyedit --post-renderer-args RECIPE [--post-renderer-args --var=NAME=VALUE]
apiVersion: v1
type: postrenderer/v1
name: kyedit
version: 0.1.0
runtime: subprocess
runtimeConfig:
  platformCommand:
    - command: kyedit
      args: [edit, "-", --recipe]

FROM node:24-alpine AS build
WORKDIR /src
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY bin bin
COPY manifests manifests
COPY schemas schemas
COPY scripts/build.ts scripts/bundle-plugins.ts scripts/
COPY scripts/command-bundle scripts/command-bundle
COPY src src
RUN npm run build -- --no-types
RUN npm prune --omit=dev --ignore-scripts

FROM node:24-alpine
WORKDIR /app
COPY --from=build /src/package.json package.json
COPY --from=build /src/node_modules node_modules
COPY --from=build /src/bin bin
COPY --from=build /src/dist dist
COPY --from=build /src/schemas schemas
COPY LICENSE LICENSE
# By number, so that runAsNonRoot can check it. kyedit writes only beside the files that it edits.
USER 1000:1000
WORKDIR /work
ENTRYPOINT ["node", "--", "/app/bin/kyedit.js"]
CMD ["--help"]

/** Builds the real servers and peers from pinned Go modules, once for each machine. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TOOL_CACHE } from '../tool-cache.js';

const MODULE_FOLDER = fileURLToPath(new URL('.', import.meta.url));
export const KUBERNETES_VERSION = /k8s\.io\/kubernetes (v\S+)/.exec(
  readFileSync(join(MODULE_FOLDER, 'go.mod'), 'utf8'),
)![1]!;

/** A package with no version is built within this folder's `go.mod`. */
const PACKAGES = {
  'kube-apiserver': 'k8s.io/kubernetes/cmd/kube-apiserver',
  'kube-controller-manager': 'k8s.io/kubernetes/cmd/kube-controller-manager',
  kubectl: 'k8s.io/kubernetes/cmd/kubectl',
  'kubectl-convert': 'k8s.io/kubernetes/cmd/kubectl-convert',
  etcd: 'go.etcd.io/etcd/server/v3',
  helm: 'helm.sh/helm/v4/cmd/helm@v4.3.2',
  kustomize: 'sigs.k8s.io/kustomize/kustomize/v5@v5.8.2',
  yq: 'github.com/mikefarah/yq/v4@v4.54.3',
  kubeconform: 'github.com/yannh/kubeconform/cmd/kubeconform@v0.8.0',
  'controller-gen': 'sigs.k8s.io/controller-tools/cmd/controller-gen@v0.21.0',
};

export type Tool = keyof typeof PACKAGES;

function folderOf(name: Tool): string {
  return join(TOOL_CACHE, `${name}-${PACKAGES[name].split('@')[1] ?? KUBERNETES_VERSION}`);
}

export const isBuilt = (name: Tool): boolean => existsSync(join(folderOf(name), name));

/** The path of the program, which is built first if the cache lacks it. */
export function tool(name: Tool): string {
  const folder = folderOf(name);
  const program = join(folder, name);
  if (existsSync(program)) return program;

  console.error(`building ${name}; on a new machine this takes minutes`);
  mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(join(folder, 'build-'));
  execFileSync('go', ['install', PACKAGES[name]], {
    cwd: MODULE_FOLDER,
    env: { ...process.env, GOBIN: scratch },
    stdio: ['ignore', 2, 2],
  });
  renameSync(join(scratch, readdirSync(scratch)[0]!), program);
  rmSync(scratch, { recursive: true });
  return program;
}

#!/usr/bin/env bash
# Installs the package elsewhere and uses it there: from a tarball of `npm run build`, and from a git URL of the commit.
set -euo pipefail
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

try_commands() {
  cp "$project/manifests/job.yaml" "$scratch/job.yaml"
  "$1/kyedit" set "$scratch/job.yaml" spec.backoffLimit=3 --quiet
  grep -q 'backoffLimit: 3  # a failed' "$scratch/job.yaml"
  test "$("$1/kubectl-kyedit" contexts "$project/manifests/kubeconfig.yaml" -o name)" = $'production\nstaging'
}

tarball=$(npm pack --ignore-scripts --pack-destination "$scratch" 2>/dev/null)
mkdir "$scratch/app"
cd "$scratch/app"
echo '{"type": "module"}' >package.json
npm install --silent "$scratch/$tarball"
try_commands "$scratch/app/node_modules/.bin"
cat >use.ts <<'END'
import { edit, get, type Operation } from 'kyedit';
const operations: Operation[] = [{ op: 'set', path: 'a', value: 2 }];
// @ts-expect-error The declarations have to be real ones.
export const wrong: Operation = { op: 'sett' };
if (get(edit('? a\n: 1\n', operations), 'a') !== 2) throw new Error('the library does not work');
END
"$project/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --skipLibCheck use.ts
node use.js

npm install --silent --global --install-links --prefix "$scratch/global" "git+file://$project"
try_commands "$scratch/global/bin"
echo 'the package works from a tarball and from a git URL'

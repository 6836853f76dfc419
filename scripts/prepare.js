// Builds on install. For `npm install -g` of a git URL, npm runs this without the development dependencies.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Some releases of npm run this for `npm pack --ignore-scripts` too, which asks for the build that is there.
if (process.env.npm_config_ignore_scripts === 'true' && existsSync('dist')) process.exit();

if (!existsSync('node_modules/tsx')) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --prefix .', { stdio: 'inherit' });
}
// Standard output stays free for `npm pack --json`.
execSync('node --import tsx scripts/build.ts', { stdio: ['ignore', 2, 2] });

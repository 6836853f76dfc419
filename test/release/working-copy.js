// A copy of a project, in which any build can run a command from the same start.
import { execFile } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/shell.js';
import { kubeconfigFor } from '../support/stand-in.js';
import { emptyCluster } from './empty-cluster.js';

export class WorkingCopy {
  constructor(files) {
    this.files = { ...files, '.git/HEAD': '' };
    this.home = scratch(this.files);
    this.stamps = this.readStamps();
  }

  /** Tells of each file whether it was written since, and names each folder. */
  readStamps() {
    const stampOf = (name) => {
      const stats = statSync(join(this.home.folder, name));
      return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : 'folder';
    };
    return new Map(readdirSync(this.home.folder, { recursive: true }).map((name) => [name, stampOf(name)]));
  }

  /** Puts the project back, and gives the files as they were. */
  restore() {
    const now = this.readStamps();
    const names = [...new Set([...this.stamps.keys(), ...now.keys()])].filter(
      (name) => now.get(name) !== this.stamps.get(name),
    );
    const files = { ...this.files };
    for (const name of names.filter((other) => (now.get(other) ?? this.stamps.get(other)) !== 'folder'))
      files[name] = now.has(name) ? this.home.read(name) : undefined;
    for (const name of names) {
      if (name in this.files) this.home.write(name, this.files[name]);
      else if (!this.stamps.has(name)) rmSync(this.home.path(name), { recursive: true, force: true });
    }
    if (names.length > 0) this.stamps = this.readStamps();
    return files;
  }

  /** What a command sends to its stand-in cluster counts among its files. An empty PATH keeps kustomize from fetching. */
  async run(bin, words) {
    const cluster = words[0] === 'apply' ? await emptyCluster() : undefined;
    const home = scratch(cluster && { '.kube/config': kubeconfigFor(cluster.url) }).folder;
    const options = { cwd: this.home.folder, env: { HOME: home, PATH: home }, maxBuffer: Infinity, timeout: 120_000 };
    const result = await new Promise((finish) => {
      const child = execFile(process.execPath, [bin, ...words], options, (_, stdout, stderr) =>
        finish({ status: child.exitCode, stdout, stderr }),
      );
      child.stdin.end();
    });
    cluster?.close();
    return { ...result, files: { ...this.restore(), ...cluster?.writes } };
  }
}

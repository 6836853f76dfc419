/** Stores what an auth provider has renewed in the file that its user came from. */
import { encode } from '../files/encoding.js';
import { STDIN } from '../files/read.js';
import { writeFiles } from '../files/write.js';
import { KyeditError } from '../support/errors.js';
import { stringNode, Verbatim } from '../yaml/data.js';
import { Kubeconfig, type NamedEntry } from './load.js';
import { withLocks } from './lock.js';
import { pathTo, Plan } from './plan.js';

export async function storeProviderConfig(user: NamedEntry, values: Record<string, string>): Promise<void> {
  const { name: path } = user.file;
  if (path === STDIN) throw new KyeditError('FILE', 'the kubeconfig is not a file');
  await withLocks([path], async (requireLock) => {
    await requireLock(path);
    // The kubeconfig may have changed since loading.
    const plan = new Plan(Kubeconfig.load(path));
    const entry = plan.config.require('user', user.name);
    for (const [key, text] of Object.entries(values)) {
      const value = new Verbatim(stringNode(text));
      plan.add(entry.file, { op: 'set', path: pathTo(entry, 'user', 'auth-provider', 'config', key), value });
    }
    const writes = plan.edits({}).map(({ file, text }) => ({
      name: file.name,
      before: file.bytes?.(),
      after: () => [encode(text, file.encoding)],
    }));
    await writeFiles({ writes });
  });
}

/** An object in the cluster, as a YAML text that can be read and edited like a file. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { TextEdit } from '../edit/editor.js';
import { KyeditError } from '../errors.js';
import { parseValue } from '../yaml/data.js';
import { printYaml } from '../yaml/print/block.js';
import { hasStatus } from './api-error.js';
import type { Client } from './client.js';
import { Discovery, pathOf } from './discovery.js';
import { parseObject, payload, writeQuery } from './objects.js';

const MAX_ATTEMPTS = 10;

export class LiveObject {
  private constructor(
    private readonly client: Client,
    private readonly path: string,
    /** Shown instead of a file's name in diffs and errors. */
    readonly name: string,
  ) {}

  static async locate(client: Client, reference: string): Promise<LiveObject> {
    const [, kind, name] = /^([^/]+)\/([^/]+)$/.exec(reference) ?? [];
    if (!kind || !name) {
      throw new KyeditError('USAGE', `${client.wording.option('live')} takes KIND/NAME, such as deploy/web`);
    }
    const served = await new Discovery(client).named(kind);
    return new LiveObject(client, pathOf(served, client.namespace, name), `live/${served.kind}/${name}`);
  }

  async fetch(): Promise<string> {
    return printYaml(parseObject(await this.client.text({ path: this.path })));
  }

  /** The text holds its `resourceVersion`, so the server refuses if the object changed; then `edit` runs on the new one. */
  async update(edit: (text: string) => TextEdit, dryRun: boolean): Promise<TextEdit> {
    for (let attempt = 1; ; attempt++) {
      const result = edit(await this.fetch());
      if (result.splices.length === 0) return result;
      try {
        await this.client.text({
          method: 'PUT',
          path: this.path,
          query: writeQuery(dryRun),
          ...payload(parseValue(result.text, this.name)),
        });
        return result;
      } catch (error) {
        if (!hasStatus(error, 409) || attempt === MAX_ATTEMPTS) throw error;
        await sleep(Math.random() * 50 * attempt);
      }
    }
  }
}

/** The requests that apply one manifest, with the handover of fields that has to come first. */
import { fromData, toData, type Data } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { hasStatus, unless } from '../api/api-error.js';
import type { Client } from '../api/client.js';
import { bodyAt, parseAnswer, payload, writeQuery, type Answer, type Manifest } from '../api/objects.js';
import { isFieldConflict, withoutUpdatesBy } from './conflicts.js';
import { dataAt, type FieldPath } from './field-set.js';
import { mergePatch, patchRequest, withMetadata } from './merge-patch.js';
import { fieldSetsOf, Ownership, type Handover } from './ownership.js';
import { merged, pruned } from './predict-apply.js';
import { asStored } from './stored-changes.js';

const MAX_HANDOVER_ATTEMPTS = 10;

export interface Terms {
  dryRun?: boolean;
  force?: boolean;
  /** Fields to remove, whoever owns them. */
  claimed?: readonly FieldPath[];
}

const withoutBookkeeping = (object: Data): Data =>
  withMetadata(object, { managedFields: undefined, resourceVersion: undefined, generation: undefined });

export class Push {
  private readonly body: Value;
  /** The manifest as the server would keep it. */
  readonly stated: Data;
  /** Undefined if the object is not there, or may not be read. */
  readonly ownership: Ownership | undefined;

  private constructor(
    readonly client: Client,
    private readonly path: string,
    readonly manifest: Manifest,
    private readonly manager: string,
    readonly live: Answer | undefined,
  ) {
    this.body = bodyAt(manifest.written);
    this.stated = asStored(toData(this.body));
    this.ownership = live && new Ownership(live.data, manager);
  }

  static async prepare(client: Client, path: string, manifest: Manifest, manager: string): Promise<Push> {
    const live = await unless([403, 404], client.text({ path }));
    return new Push(client, path, manifest, manager, live === undefined ? undefined : parseAnswer(live));
  }

  async send(terms: Terms): Promise<Answer> {
    const { ownership } = this;
    const handover = ownership?.handover(this.stated, this.manifest.apiVersion, terms.claimed ?? []);
    if (!ownership || !handover) return this.apply(terms);
    // No field changes hands for an apply that would be refused.
    const predicted = await this.predict(ownership, handover, terms);
    if (terms.dryRun) return predicted;
    await this.handOver(ownership, terms);
    return this.apply(terms);
  }

  /** The server-side apply alone. */
  async apply({ dryRun, force }: Terms): Promise<Answer> {
    const query = { ...writeQuery(dryRun, this.manager), force: force || undefined };
    const contentType = 'application/apply-patch+yaml';
    const request = { path: this.path, query, contentType, ...payload(this.body) };
    // An apply states the result, so a second one changes nothing.
    return parseAnswer(await this.client.text({ method: 'PATCH', isRepeatable: true, ...request }));
  }

  private async predict(
    { live, predecessors }: Ownership,
    { ours, others }: Handover,
    { force }: Terms,
  ): Promise<Answer> {
    const tried = this.apply({ dryRun: true, force }).catch((error: unknown) => {
      const refusal = isFieldConflict(error) ? withoutUpdatesBy(error, [this.manager, ...predecessors]) : error;
      if (refusal) throw refusal;
      return this.apply({ dryRun: true, force: true });
    });
    // Old and new may be invalid together, as a variable's value and valueFrom are. Only the end result counts.
    const both = (await unless([422], tried))?.data ?? merged(live, this.stated, fieldSetsOf(live));
    const result = pruned(both, this.stated, ours, others);
    const patch = mergePatch(withoutBookkeeping(live), withoutBookkeeping(result));
    const query = writeQuery(true, this.manager);
    return parseAnswer(await this.client.text({ path: this.path, query, ...patchRequest(patch, result) }));
  }

  /** Under the object's `resourceVersion`, so that no other manager's change is lost. */
  private async handOver(known: Ownership, { claimed = [] }: Terms): Promise<void> {
    const { client, path, manager } = this;
    for (let attempt = 1, ownership = known; ; attempt++) {
      const handover = ownership.handover(this.stated, this.manifest.apiVersion, claimed);
      if (!handover) return;
      const resourceVersion = dataAt(ownership.live, ['f:metadata', 'f:resourceVersion']);
      const patch = withMetadata({}, { resourceVersion, managedFields: toData(fromData(handover.managedFields)) });
      try {
        // A repeat gets a 409, and the next round then finds nothing left to hand over.
        const query = writeQuery(false, manager);
        await client.text({ path, query, isRepeatable: true, ...patchRequest(patch, ownership.live) });
        return;
      } catch (error) {
        if (!hasStatus(error, 409) || attempt === MAX_HANDOVER_ATTEMPTS) throw error;
      }
      ownership = new Ownership(parseAnswer(await client.text({ path })).data, manager);
    }
  }
}

/** An object in the cluster, as a YAML text that can be read and edited like a file. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { ShownEdit, TextEdit } from '../../edit/text-edit.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { parseValue, toData } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { ApiError, hasStatus, NetworkError, unless } from '../api/api-error.js';
import type { Client, Query } from '../api/client.js';
import { Discovery, apiPathOf } from '../api/discovery.js';
import { mayHaveLanded, mayStillLand, outcomeOf, unknownOutcome } from '../api/lost-answer.js';
import { parseAnswer, parseObject, payload, writeQuery, type Answer } from '../api/objects.js';
import { mergePatch, patchRequest, withMetadata } from './merge-patch.js';
import { fieldSetsOf } from './ownership.js';
import { isInStatus } from './review.js';
import { asStored, changesBetween, type FieldChange } from './stored-changes.js';
import { storedEdit } from './stored-edit.js';

const MAX_ATTEMPTS = 10;
const MAX_ATTEMPTS_AFTER_CUT = 3;

export interface LiveOptions {
  dryRun?: boolean;
  fieldManager?: string;
  /** Hears the notes of a dry run, and throws to stop the write. */
  approve?(notes: readonly Note[]): void;
}

/** Undefined if the write is not to be sent again. */
function pauseBeforeRepeat(error: unknown, attempt: number): number | undefined {
  if (error instanceof NetworkError) return error.wasCut && attempt < MAX_ATTEMPTS_AFTER_CUT ? 0 : undefined;
  return error instanceof ApiError && attempt < MAX_ATTEMPTS ? error.retryAfterMs : undefined;
}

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
    return new LiveObject(client, apiPathOf(served, client.namespace, name), `live/${served.kind}/${name}`);
  }

  async fetch(): Promise<string> {
    return printYaml(parseObject(await this.client.text({ path: this.path })));
  }

  /**
   * The server refuses if the object has changed since it was read; then `edit` runs on the new one. The result shows
   * what the server stored.
   */
  async update(edit: (text: string) => TextEdit, options: LiveOptions): Promise<ShownEdit> {
    for (let attempt = 1; ; attempt++) {
      const live = parseAnswer(await this.client.text({ path: this.path }));
      const edited = edit(printYaml(live.object));
      if (edited.splices.length === 0) return edited;
      try {
        return await this.store(live, edited, options);
      } catch (error) {
        if (!hasStatus(error, 409) || attempt === MAX_ATTEMPTS) throw error;
        await sleep(Math.random() * 50 * attempt);
      }
    }
  }

  private async store(live: Answer, edited: TextEdit, options: LiveOptions): Promise<ShownEdit> {
    const body = parseValue(edited.text, this.name);
    const changes = changesBetween(asStored(toData(live.object)), asStored(toData(body)), fieldSetsOf(live.data));
    const send = async (dryRun: boolean | undefined): Promise<ShownEdit> => {
      const write = (): Promise<Answer> => this.write(live, body, writeQuery(dryRun, options.fieldManager));
      const answer = await (dryRun ? write() : this.writeOnce(live, changes, write));
      return storedEdit(edited, changes, live, answer, Boolean(dryRun));
    };
    // Where a part of the edit is likely to be lost, or no warning is allowed, that has to be known before the write.
    if (options.dryRun || options.approve || changes.some(({ path }) => isInStatus(path))) {
      const tried = await send(true);
      options.approve?.(tried.notes);
      if (options.dryRun) return tried;
    }
    return send(false);
  }

  /**
   * After a lost answer, the object shows whether the write landed. If not, the same write is sent again: both carry
   * one `resourceVersion`, so at most one is stored. A 409 is thrown only when the edit is known to be missing.
   */
  private async writeOnce(live: Answer, changes: FieldChange[], write: () => Promise<Answer>): Promise<Answer> {
    let lost: KyeditError | undefined;
    for (let attempt = 1; ; attempt++) {
      try {
        return await write();
      } catch (error) {
        if (mayHaveLanded(error)) lost = error;
        if (!lost) throw error;
        const unknown = unknownOutcome(
          lost,
          `the edit may have been stored, so check ${this.name} before you repeat the edit`,
        );
        const now = await this.client.text({ path: this.path }).then(parseAnswer, () => Promise.reject(unknown));
        const outcome = outcomeOf(changes, live.data, now.data);
        if (outcome === 'landed') return now;
        if (outcome === 'unknown') throw unknown;
        const pause = pauseBeforeRepeat(error, attempt);
        if (pause === undefined) throw mayStillLand(error) ? unknown : error;
        await sleep(pause);
      }
    }
  }

  /** A patch, or an update for a user who may do only that. */
  private async write(live: Answer, body: Value, query: Query): Promise<Answer> {
    const { client, path } = this;
    const wanted = toData(body);
    const resourceVersion = textAt(live.object, 'metadata', 'resourceVersion');
    const patch = withMetadata(mergePatch(toData(live.object), wanted), { resourceVersion });
    try {
      return parseAnswer(await client.text({ path, query, ...patchRequest(patch, wanted) }));
    } catch (error) {
      if (!hasStatus(error, 403, 405, 415)) throw error;
      const updated = await unless([403], client.text({ method: 'PUT', path, query, ...payload(body) }));
      if (updated === undefined) throw error;
      return parseAnswer(updated);
    }
  }
}

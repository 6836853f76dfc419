/** An operation that is ready to run, with the documents that it is for. */
import type { Checked } from '../options/field.js';
import type { Wording } from '../options/wording.js';
import type { Catalog } from '../schema/catalog.js';
import type { COMMON_FIELDS, PreparedOperation } from './operations/definition.js';
import type { Operation } from './operations/index.js';
import { prepare } from './operations/prepare.js';
import { ReadyOperation } from './operations/ready.js';
import { parsePreconditions, type Precondition } from './precondition.js';
import { MatchCount } from './select/match-count.js';
import { Selector } from './select/selection.js';

export interface Task {
  operation: PreparedOperation;
  common: Checked<typeof COMMON_FIELDS>;
  /** The operation's own selection, which narrows that of the run. */
  selector: Selector;
  preconditions: Precondition[];
  /** Whether it may go to any number of a file's documents, not just to one. */
  isSelective: boolean;
  /** Over all texts. */
  matches: MatchCount;
}

export function prepareTasks(
  operation: Operation | ReadyOperation,
  runSelector: Selector,
  catalog: Catalog,
  wording: Wording,
): Task[] {
  const { parts, common }: ReturnType<typeof prepare> =
    operation instanceof ReadyOperation ? { parts: [operation.prepared], common: {} } : prepare(operation, wording);
  const selector = new Selector(common, catalog);
  return parts.map((prepared) => ({
    operation: prepared,
    common,
    selector,
    preconditions: parsePreconditions(common.if),
    isSelective: runSelector.isGiven || selector.isGiven || prepared.isEverywhere === true,
    matches: new MatchCount(),
  }));
}

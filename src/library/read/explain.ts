/** Lists the lines of a build that wrote a value, in order. */
import { Cursor } from '../../cursor/cursor.js';
import { PATH_FIELDS } from '../../edit/operations/definition.js';
import { Lookup, Query } from '../../edit/query.js';
import { SELECTION_FIELDS } from '../../edit/select/selection.js';
import { BuiltText } from '../../kustomize/output/built-text.js';
import { CopiedSecrets } from '../../kustomize/output/copied-secrets.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { declareFields, type Given } from '../../options/field.js';
import { openBuild, sourceOptionsOf } from '../../run/built-input.js';
import { checkOptions, REPORTING_OPTIONS, requireText, SCHEMAS_OPTION, SECRETS_OPTION } from '../../run/options.js';
import { resourceAt } from '../../schema/resource.js';
import { Draft } from '../../yaml/draft.js';
import { Source } from '../../yaml/source.js';
import type { FoundValues } from './get-from-files.js';
import { ResourceHistory, type Explanation } from './resource-history.js';

export const EXPLAIN_OPTIONS = declareFields({
  ...SELECTION_FIELDS,
  container: PATH_FIELDS.container,
  schema: PATH_FIELDS.schema,
  ...SCHEMAS_OPTION,
  ...SECRETS_OPTION,
  ...REPORTING_OPTIONS,
});
export type ExplainOptions = Given<typeof EXPLAIN_OPTIONS>;

/** `kustomize` names a build, as the option of other functions does. A map or a list explains each of its leaves. */
export async function explain(
  kustomize: string,
  paths: string | readonly string[],
  given: ExplainOptions = {},
): Promise<FoundValues<Explanation>> {
  requireText('the build', kustomize);
  const options = checkOptions('explain', EXPLAIN_OPTIONS, given);
  for (const path of [paths].flat()) requireText('a path', path);
  const lookups = [paths].flat().map((path) => new Lookup(path));
  const { build, builtText, sourceOptions, catalog } = await openBuild(kustomize, options);
  const secrets = options.showSecrets ? undefined : new CopiedSecrets(build);
  const query = new Query({ ...options, nested: false }, catalog);
  const open = (text: string): Cursor => {
    const document = new Source(text, { template: false }).only();
    const resource = resourceAt(document, document.holder);
    const { container, wording } = options;
    return Cursor.root({ draft: new Draft(document), resource, catalog, container, wording, isQuery: true });
  };
  const values: Explanation[] = [];
  const explained = new Set<Lookup>();
  const explainIn = (source: Source, resources: readonly BuiltResource[], removals: readonly Origin[] = []): void =>
    query.visit(source, [undefined], (root) => {
      const { index } = root.scope.resource.document;
      const history = new ResourceHistory(resources[index]!, removals[index], open, secrets);
      for (const lookup of lookups) {
        const present = lookup.in(root);
        const cursors = present.length > 0 ? present : history.removedAt(lookup.path, root);
        if (cursors.length > 0) explained.add(lookup);
        for (const cursor of cursors) for (const explanation of history.explain(cursor)) values.push(explanation);
      }
    });
  explainIn(new Source(builtText.text, sourceOptions), build.resources);
  const removals = build.trace.all('removals');
  if (values.length === 0 && removals.length > 0 && query.selector.isGiven) {
    const removed = new BuiltText(
      removals.map(({ resource }) => resource),
      kustomize,
    );
    explainIn(
      new Source(removed.text, sourceOptionsOf(removed, build)),
      removed.resources,
      removals.map(({ origin }) => origin),
    );
  }
  for (const note of [...query.notes, ...query.selector.checkExclusions()]) options.onNote(note);
  return { values, missing: lookups.filter((lookup) => !explained.has(lookup)).map(({ absence }) => absence) };
}

/** Tries a rewrite of a kustomization on a copy, and compares the builds before and after. */
import { dirname } from 'node:path';
import type { Cursor } from '../../cursor/cursor.js';
import type { Build } from '../../kustomize/builder.js';
import { differencesBetween, isChangedPair, pairResources } from '../../kustomize/compare.js';
import { describeBuilt, keyOf, type BuiltResource } from '../../kustomize/resource.js';
import type { BuiltPath } from '../../kustomize/tree/tree.js';
import { isTooLarge, withinLimits } from '../../repository/build-limits.js';
import { applySplices } from '../../yaml/splice/splice.js';
import { needsPerson } from '../manual-step.js';
import { scratchRoot } from '../scratch.js';
import { buildsDeclaredBy, contextOf, fileOf, indexAround, type FileInRepository } from './lookup.js';

export interface Comparison {
  /** The first difference that was found. */
  readonly difference: string | undefined;
  /** `partial` builds have a remote base, a chart or a plugin. `none` also stands for a build that is broken. */
  readonly coverage: 'whole' | 'partial' | 'none';
}

interface BuildPair {
  readonly name: string;
  readonly before: Build;
  readonly after: Build;
}

const NOT_COMPARED: Comparison = { difference: undefined, coverage: 'none' };

/** A resource that is left out as `local-config` still feeds the replacements of an overlay. */
function resourcesOf({ resources, trace }: Build): BuiltResource[] {
  return [...resources, ...trace.own.removals.map(({ resource }) => resource)];
}

/** `spec.ports[0].name`. */
function describePath(path: BuiltPath): string {
  const steps = path.map((step) =>
    typeof step === 'number' ? `[${step}]` : /^[\w-]+$/.test(step) ? `.${step}` : `."${step}"`,
  );
  return steps.join('').slice(1);
}

function differenceIn({ name, before, after }: BuildPair): string | undefined {
  const known = new Set(before.trace.all('failures').map(({ message }) => message));
  const failure = after.trace.all('failures').find(({ message }) => !known.has(message));
  if (failure) return `the build of ${name} would fail: ${failure.message}`;
  const changed = pairResources(resourcesOf(before), resourcesOf(after), true).find(isChangedPair);
  if (!changed) return undefined;
  const { before: old, after: fresh } = changed;
  if (!old || !fresh) return `the build of ${name} would ${old ? 'lose' : 'gain'} ${describeBuilt(old ?? fresh!)}`;
  const [difference] = differencesBetween(old.root, fresh.root);
  return `the build of ${name} would change ${describePath(difference!.path)} of ${describeBuilt(old)}`;
}

/** A reference to one of these kinds gains the namespace, once kustomize has recorded the resource's identity. */
const KINDS_REFERRED_TO_WITH_NAMESPACE = ['ServiceAccount', 'Service'];

/** Whether an overlay could tell the two builds apart, though their data is the same. References follow the history. */
function differsInHistory({ before, after }: BuildPair): boolean {
  const historyOf = ({ history, kind, name, scope }: BuiltResource): string => {
    const others = history.filter((old) => old.kind !== kind || old.name !== name || old.scope !== scope);
    const isRecorded = history.length > 0 && KINDS_REFERRED_TO_WITH_NAMESPACE.includes(kind);
    return [isRecorded, ...new Set(others.map((old) => `${old.kind} ${old.name} ${old.scope}`))].join();
  };
  const old = new Map(before.resources.map((resource) => [keyOf(resource), historyOf(resource)]));
  return after.resources.some((resource) => old.get(keyOf(resource)) !== historyOf(resource));
}

/** The final builds that the file feeds. With `folders`, only those folders. Undefined if a build is too large. */
function finalPairs(file: FileInRepository, text: string, folders?: readonly string[]): BuildPair[] | undefined {
  const index = indexAround(file);
  if (!index) return undefined;
  const { files } = file.repository.builder;
  const changed = index.withChanges(new Map([[file.path, text]]));
  const pairs: BuildPair[] = [];
  for (const { before, after } of index.pairsWith(changed, [file.path])) {
    if (!before || !after || folders?.includes(before.folder) === false) continue;
    const top = files.kustomizationIn(before.folder);
    if (top && isTooLarge(top, files)) return undefined;
    pairs.push({ name: before.name, before: index.build(before), after: changed.build(after) });
  }
  return pairs;
}

/** The kustomization's own build settles most rewrites, so the overlays are built only where they could differ. */
function pairsOfKustomization(file: FileInRepository, text: string, isComponent: boolean): BuildPair[] | undefined {
  if (isComponent) return finalPairs(file, text);
  const { builder } = file.repository;
  const folder = dirname(file.path);
  const [before, after] = [builder.build(folder), builder.withChanges(new Map([[file.path, text]])).build(folder)];
  if (!before || !after) return [];
  const own = { name: builder.files.loader.displayName(folder), before, after };
  if (differenceIn(own)) return [own];
  const reachesOverlays = differsInHistory(own);
  // Flux and Argo CD write their settings into this very kustomization.
  const isDeclared = indexAround(file)?.finalBuilds.some((build) => build.declaration && build.folder === folder);
  if (!reachesOverlays && !isDeclared) return [own];
  const finals = finalPairs(file, text, reachesOverlays ? undefined : [folder]);
  return finals && [own, ...finals];
}

/** The file's text with this rewrite alone, since the builder sees every file as it was before the run. */
function rewrittenText({ scope }: Cursor, file: FileInRepository, rewrite: (root: Cursor) => void): string | undefined {
  const text = file.repository.builder.files.loader.text(file.path);
  // An earlier operation of the run has changed the file, or the resource is in a string or a template.
  if (scope.holder || scope.draft.document.template || text !== scope.draft.document.source.text) return undefined;
  const root = scratchRoot(scope.resource, scope);
  rewrite(root);
  return applySplices(text, root.scope.draft.finish());
}

/** `at` is in a kustomization, a Component or a Flux Kustomization. `rewrite` is given the root of a copy. */
export function compareBuilds(at: Cursor, rewrite: (root: Cursor) => void): Comparison {
  const { scope } = at;
  const [file, context] = [fileOf(scope), contextOf(scope)];
  const text = file && context && rewrittenText(at, file, rewrite);
  if (!file || !context || text === undefined) return NOT_COMPARED;
  if (isTooLarge(context.kustomization, file.repository.builder.files)) return NOT_COMPARED;
  const pairs = withinLimits(() => {
    const { origin, isComponent } = context.kustomization;
    const folders = origin.file === file.path ? [] : buildsDeclaredBy(scope.resource, file).map(({ folder }) => folder);
    return folders.length > 0 ? finalPairs(file, text, folders) : pairsOfKustomization(file, text, isComponent);
  });
  if (!pairs?.length) return NOT_COMPARED;
  const traces = pairs.map(({ before }) => before.trace);
  const isBroken = traces.some((trace) => trace.all('failures').length > 0);
  const isPartial = traces.some((trace) => trace.all('unknowns').some(({ type }) => type !== 'variables'));
  const difference = pairs.map(differenceIn).find(Boolean);
  return { difference, coverage: isBroken ? 'none' : isPartial ? 'partial' : 'whole' };
}

/** `field` is the old field, and `successor` the name of the new field. */
export function requireNoDifference(field: Cursor, successor: string, { difference }: Comparison): void {
  if (difference) throw needsPerson(field, `under ${successor}, ${difference}; move the entries by hand`);
}

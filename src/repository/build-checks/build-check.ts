/** What is wrong with some builds of a repository: where kustomize fails, and what the builds make invalid. */
import type { Build } from '../../kustomize/builder.js';
import type { BuildFiles } from '../../kustomize/files.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { inputsOf } from '../../kustomize/settings/inputs.js';
import type { Kustomization } from '../../kustomize/settings/kustomization.js';
import type { EntryMatch, Trace, Unknown } from '../../kustomize/trace.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { count } from '../../support/messages.js';
import { originToBlame } from './blame.js';
import { findingAt, positionOfOrigin, type BuildFinding } from './build-finding.js';
import { missingInputs, repeatedInputs } from './listed-inputs.js';
import type { BuiltFault, ResourceFaults } from './resource-faults.js';
import { mayComeFromUnknown } from './unknown-parts.js';

export interface NamedBuild {
  readonly name: string;
  readonly build: Build;
  /** Only the plain program refuses a file outside the folder of its kustomization. */
  readonly restrictsLoading: boolean;
  /** The Flux Kustomization or Application that asks for the build. */
  readonly declaredAt: Origin | undefined;
}

/** Whether a place is among those that the user asked about. */
export type Scope = (origin: Origin) => boolean;

/** Each trace once, with whether a kustomization or a declaration in the scope includes it. */
function tracesOf(builds: readonly NamedBuild[], isInScope: Scope): Map<Trace, boolean> {
  const traces = new Map<Trace, boolean>();
  const visit = (trace: Trace, isBelowScope: boolean): void => {
    const top = trace.own.kustomizations[0];
    const isIncluded = isBelowScope || (top !== undefined && isInScope(top.origin));
    if (traces.get(trace) === true || traces.get(trace) === isIncluded) return;
    traces.set(trace, isIncluded);
    for (const base of trace.bases) visit(base, isIncluded);
  };
  for (const { build, declaredAt } of builds) visit(build.trace, declaredAt !== undefined && isInScope(declaredAt));
  return traces;
}

export function faultsOfLists(kustomization: Kustomization, files: BuildFiles): BuildFinding[] {
  const inputs = inputsOf(kustomization, files);
  return [...missingInputs(inputs, files.loader), ...repeatedInputs(inputs)];
}

/** A kustomization in the scope does not build if its base fails, so that failure counts wherever its line is. */
export function buildFailures(builds: readonly NamedBuild[], isInScope: Scope, files: BuildFiles): BuildFinding[] {
  const findings: BuildFinding[] = [];
  for (const [{ own }, isIncluded] of tracesOf(builds, isInScope)) {
    if (own.failures.length === 0) continue;
    const ofLists = own.kustomizations.flatMap((kustomization) => faultsOfLists(kustomization, files));
    const failures = own.failures.map(({ origin, rule, message }) => findingAt(origin, 'error', rule, message));
    for (const found of [...ofLists, ...failures]) if (isIncluded || isInScope(found.origin)) findings.push(found);
  }
  const restricted = builds.filter(({ restrictsLoading }) => restrictsLoading);
  const message = 'this file is outside the folder of the kustomization, so kustomize needs --load-restrictor';
  for (const { own } of tracesOf(restricted, isInScope).keys()) {
    // Each entry of a kustomization has the same cure.
    const origin = own.outsideFiles.find(isInScope);
    if (origin) findings.push(findingAt(origin, 'warning', 'outside-file', `${message} LoadRestrictionsNone`));
  }
  return findings;
}

export function unknownsOf(builds: readonly NamedBuild[], isInScope: Scope): Unknown[] {
  return [...tracesOf(builds, isInScope)]
    .flatMap(([{ own }, isIncluded]) => own.unknowns.filter(({ origin }) => isIncluded || isInScope(origin)))
    .filter(({ type }) => type !== 'variables');
}

const WHAT_MATCHES: Record<EntryMatch['type'], (description: string) => string> = {
  patch: (target) => `the target of this patch (${target}) matches no resource`,
  replacement: (target) => `this target of a replacement (${target}) matches no resource`,
  images: (name) => `images names ${name}, which matches no image`,
};

/** The entries that match nothing in any of the builds. */
export function unmatchedEntries(builds: readonly NamedBuild[], isInScope: Scope): BuildFinding[] {
  const matches = [...tracesOf(builds, isInScope).keys()].flatMap(({ own }) => own.matches);
  const hasNoEffect = ({ resources, isIncomplete }: EntryMatch): boolean => resources.length === 0 && !isIncomplete;
  const ineffective = matches.filter((match) => hasNoEffect(match) && isInScope(match.origin));
  const files = new Set(ineffective.map(({ origin }) => origin.file));
  const used = matches.filter((match) => files.has(match.origin.file) && !hasNoEffect(match));
  const usedPositions = new Set(used.map(({ origin }) => positionOfOrigin(origin)));
  return ineffective
    .filter(({ origin }) => !usedPositions.has(positionOfOrigin(origin)))
    .map(({ origin, type, description }) =>
      findingAt(
        origin,
        'warning',
        'unmatched-entry',
        `${WHAT_MATCHES[type](description)} in any build, and so does nothing`,
      ),
    );
}

export interface ResourceChecking {
  readonly faults: ResourceFaults;
  readonly files: BuildFiles;
  /** The faults that count: all, or those that the resource's own file does not show. */
  faultsOf(resource: BuiltResource): readonly BuiltFault[];
}

export interface ResourceFinding extends BuildFinding {
  readonly resource: BuiltResource;
}

/** An unknown field is at its key, which need not be on the line of its value. */
function atKeyIfUnknown(origin: Origin, { finding, value }: BuiltFault): Origin {
  const key = finding.rule === 'unknown-field' && origin === value.origin ? origin.node?.owner?.key : undefined;
  return key ? { ...origin, node: key } : origin;
}

/** One finding for each line to blame, however many builds and resources have the fault. */
export function invalidResources(builds: readonly NamedBuild[], checking: ResourceChecking): ResourceFinding[] {
  const { faults, files } = checking;
  const blamed = new Map<BuiltFault, Origin>();
  const found = new Map<string, { origin: Origin; fault: BuiltFault; resource: BuiltResource; names: Set<string> }>();
  for (const { build, name } of builds) {
    let mayLackSteps: boolean | undefined;
    for (const resource of build.resources) {
      for (const fault of checking.faultsOf(resource)) {
        const { finding } = fault;
        // A step that failed, or a plugin, may be what adds the field.
        mayLackSteps ??= build.trace.all('failures').length > 0 || hasPlugin(build);
        if (mayLackSteps && finding.rule === 'missing-field') continue;
        if (mayComeFromUnknown(finding, resource, build, files)) continue;
        const origin = blamed.get(fault) ?? atKeyIfUnknown(originToBlame(resource.root, fault, faults), fault);
        blamed.set(fault, origin);
        const key = `${positionOfOrigin(origin)} ${finding.rule} ${finding.rule === 'missing-field' && lastKeyOf(finding)}`;
        if (!found.get(key)?.names.add(name)) found.set(key, { origin, fault, resource, names: new Set([name]) });
      }
    }
  }
  return Array.from(found.values(), ({ origin, fault: { finding }, resource, names }) => {
    const [first] = names;
    const others = names.size > 1 ? ` and ${count(names.size - 1, 'other build')}` : '';
    const message = `${finding.message} (${finding.resource} in the build of ${first}${others})`;
    return {
      origin,
      resource,
      finding: { ...finding, ...findingAt(origin, finding.level, finding.rule, message).finding },
    };
  });
}

const lastKeyOf = ({ path = '' }: BuiltFault['finding']): string => path.slice(path.lastIndexOf('.') + 1);

const hasPlugin = ({ trace }: Build): boolean => trace.all('unknowns').some(({ type }) => type === 'plugin');

/** Why an overlay cannot take an edit, with the line to edit instead. */
import { isWithin } from '../../files/search.js';
import { describeBuilt } from '../../kustomize/resource.js';
import { lineOf, locationOfOrigin, type BuildStep, type Origin } from '../../kustomize/tree/origin.js';
import { builtAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { pathOf, printPath } from '../../path/path.js';
import { KyeditError } from '../../support/errors.js';
import { asWritten, type Difference } from './differences.js';
import { isOwn, type Overlay } from './rewrite.js';

function subjectOf({ resource, path }: Difference): string {
  return path.length === 0 ? describeBuilt(resource) : `${printPath(pathOf(...path))} of ${describeBuilt(resource)}`;
}

function sourceOf(value: BuiltValue): Origin {
  const { origin } = asWritten(value);
  return origin.copiedFrom ? sourceOf(origin.copiedFrom) : origin;
}

/** A patch could not override a replacement, and would part an environment from a component that it shares on purpose. */
export function requireOverridable(difference: Difference, overlay: Overlay): void {
  if (!difference.built || difference.path.length === 0) return;
  const written = asWritten(difference.built);
  const { origin } = written;
  const refusal = (reason: string): KyeditError =>
    new KyeditError('CONFLICT', `${subjectOf(difference)} ${reason}`, locationOfOrigin(origin));
  if (origin.step === 'replacement' || origin.step === 'var') {
    throw refusal(`is written by this ${origin.step}; edit its source at ${lineOf(sourceOf(written))}`);
  }
  const isInComponent = overlay.build.trace.own.kustomizations.some(
    ({ isComponent, folder }) => isComponent && isWithin(folder, origin.file),
  );
  const isComponentsOwnResource = origin.step === 'resource' || (origin.step === 'generator' && !written.overrides);
  if (isInComponent && !isComponentsOwnResource && !isOwn(origin, overlay)) {
    throw refusal(
      `is set by a shared component; edit ${lineOf(origin)}, which changes every build with that component`,
    );
  }
}

/** These run after the overlay's patches, and for every resource that they match. */
const LATER_STEPS: readonly BuildStep[] = [
  'namespace',
  'namePrefix',
  'nameSuffix',
  'labels',
  'annotations',
  'replicas',
  'images',
];

/** `obstacle` is what the first attempt ran into. */
export function noWayError(difference: Difference, obstacle: string | undefined, overlay: Overlay): KyeditError {
  const { resource, path, built } = difference;
  const { origin } = built ?? builtAt(resource.root, ...path.slice(0, -1))!;
  const folder = overlay.builder.files.loader.displayName(overlay.build.kustomization.folder);
  const isLate = LATER_STEPS.includes(origin.step) && isOwn(origin, overlay);
  const problem = isLate
    ? `${subjectOf(difference)} is set by this entry of ${origin.step}, which no patch can override and which serves other values too`
    : `no change inside ${folder} changes ${subjectOf(difference)} alone`;
  const hint = isLate ? 'select all that the entry serves, or edit this line' : 'edit this line by hand';
  return new KyeditError(
    'CONFLICT',
    `${problem}${obstacle ? ` (${obstacle})` : ''}; ${hint}`,
    locationOfOrigin(origin),
  );
}

export function describeSideEffect(difference: Difference): string {
  return `${subjectOf(difference)} would change too`;
}

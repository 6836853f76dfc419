/** Why an overlay cannot take an edit, with the line to edit instead. */
import { isWithin } from '../../files/search.js';
import { describeBuilt } from '../../kustomize/resource.js';
import { locationOfOrigin, type Origin } from '../../kustomize/tree/origin.js';
import { builtAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { pathOf, printPath } from '../../path/path.js';
import { KyeditError } from '../../support/errors.js';
import { asWritten, type Difference } from './differences.js';
import { isOwn, type Overlay } from './rewrite.js';

function lineOf(origin: Origin): string {
  const { file, line } = locationOfOrigin(origin);
  return `${file}:${line}`;
}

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

/** `obstacle` is what the best attempt ran into. */
export function noWayError(difference: Difference, obstacle: string | undefined, overlay: Overlay): KyeditError {
  const { resource, path, built } = difference;
  const { origin } = built ?? builtAt(resource.root, ...path.slice(0, -1))!;
  const folder = overlay.builder.files.loader.displayName(overlay.build.kustomization.folder);
  const problem = `no change inside ${folder} changes only ${subjectOf(difference)}`;
  const message = `${problem}${obstacle ? `: ${obstacle}` : ''}; edit ${lineOf(origin)} by hand`;
  return new KyeditError('CONFLICT', message, locationOfOrigin(origin));
}

export function describeSideEffect(difference: Difference): string {
  return `${subjectOf(difference)} would change too`;
}

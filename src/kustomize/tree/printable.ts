/** kustomize turns a resource into JSON for a JSON patch and for its output. Some YAML does not survive that. */
import { describeType } from '../../yaml/scalars.js';
import { BuildFailure } from '../failure.js';
import { builtData, keepsType, tagOfPlain } from './scalars.js';
import type { BuiltScalar, BuiltValue } from './tree.js';

/** Spares most keys a closer look. */
const MAY_BE_NO_STRING = /^(?:[-+.\d~]|(?:true|false|null)$)/i;

/** A key keeps the spelling of its first write. */
function requireStringKey(key: string, value: BuiltValue): void {
  while (value.overrides) value = value.overrides;
  const { origin } = value;
  if (tagOfPlain(key) === 'string') return;
  if (origin.step === 'generator' || origin.step === 'labels' || origin.step === 'annotations') {
    throw new BuildFailure(
      'kustomize cannot write a key that reads as a number, a boolean or a date',
      origin,
      'wrong-type',
    );
  }
  const written = origin.step === 'resource' || origin.step === 'patch' ? origin.node?.owner?.key : undefined;
  const isBare = written?.kind === 'scalar' && written.text === key && written.style === 'plain' && !written.props?.tag;
  if (!isBare) return;
  const message = `kustomize needs a string as a key; put ${key} in quotes`;
  throw new BuildFailure(message, { ...origin, node: written }, 'wrong-type');
}

function requireJsonScalar(scalar: BuiltScalar): void {
  const { text, tag, origin } = scalar;
  if (origin.step === 'replacement' && !keepsType(scalar, text)) {
    const [written, held] = [tagOfPlain(text), tag].map(describeType);
    throw new BuildFailure(`this replacement writes ${written} into a field that holds ${held}`, origin);
  }
  const data = tag === 'number' ? builtData(scalar) : 0;
  if (typeof data === 'number' && !Number.isFinite(data)) {
    throw new BuildFailure('kustomize takes only finite numbers; put this value in quotes', origin, 'wrong-type');
  }
}

export function requirePrintable(value: BuiltValue): void {
  if (value.kind === 'list') value.items.forEach(requirePrintable);
  else if (value.kind === 'map') value.members.forEach(requirePrintableMember);
  else if (value.tag !== 'string') requireJsonScalar(value);
}

function requirePrintableMember(value: BuiltValue, key: string): void {
  if (MAY_BE_NO_STRING.test(key)) requireStringKey(key, value);
  requirePrintable(value);
}

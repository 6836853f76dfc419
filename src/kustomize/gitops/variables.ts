/** The variables of a Flux Kustomization's `postBuild`. */
import type { BuiltResource } from '../resource.js';
import type { Origin } from '../tree/origin.js';
import { builtAt, builtItemsAt, builtMembersAt, builtTextAt, type BuiltValue } from '../tree/tree.js';
import type { Declaration } from './declaration.js';

/** An entry of `substituteFrom`. */
export interface VariableSource {
  readonly kind: string;
  readonly name: string;
  /** The Kustomization's own. Empty if it states none. */
  readonly namespace: string;
  readonly origin: Origin;
}

export interface Variable {
  /** Undefined if the value is encrypted. */
  readonly text: string | undefined;
  readonly value: BuiltValue;
  readonly isSecret: boolean;
}

export interface Variables {
  readonly values: ReadonlyMap<string, Variable>;
  /** The sources that are not in the repository, and so may hold any variable. */
  readonly missingSources: readonly VariableSource[];
}

export function variableSourcesOf({ tool, spec, resource }: Declaration): VariableSource[] {
  return (tool === 'flux' ? builtItemsAt(spec, 'postBuild', 'substituteFrom') : []).map((entry) => ({
    kind: builtTextAt(entry, 'kind'),
    name: builtTextAt(entry, 'name'),
    namespace: resource.namespace,
    origin: entry.origin,
  }));
}

/** Where either side has no namespace, a later step gives it one that is not known here. */
export function isVariableSource(
  source: VariableSource,
  { apiVersion, kind, name, namespace }: BuiltResource,
): boolean {
  if (kind !== source.kind || name !== source.name || apiVersion !== 'v1') return false;
  return namespace === source.namespace || namespace === '' || source.namespace === '';
}

/** A value that SOPS has encrypted, or a whole file that SOPS or age has. */
const CIPHERTEXT = /ENC\[\w+,data:|-----BEGIN AGE ENCRYPTED FILE-----/;

function variablesIn(
  members: ReadonlyMap<string, BuiltValue>,
  isSecret: boolean,
  isBase64: boolean,
): [string, Variable][] {
  return [...members].map(([name, value]) => {
    const written = builtTextAt(value);
    const text = isBase64 ? Buffer.from(written, 'base64').toString() : written;
    const isEncrypted = CIPHERTEXT.test(written) || CIPHERTEXT.test(text);
    return [name, { text: isEncrypted ? undefined : text.replaceAll('\n', ''), value, isSecret }];
  });
}

function variablesOfResource({ kind, root }: BuiltResource): [string, Variable][] {
  const isSecret = kind === 'Secret';
  const variables = [
    ...variablesIn(builtMembersAt(root, 'data'), isSecret, isSecret),
    ...variablesIn(builtMembersAt(root, 'stringData'), isSecret, false),
  ];
  // An encrypted env file has SOPS's own settings among its keys.
  const isEncrypted = variables.some(([name]) => name === 'sops_mac');
  return isEncrypted ? variables.filter(([name]) => !name.startsWith('sops_')) : variables;
}

/** Later sources win, and `substitute` beats them all. Undefined if Flux substitutes nothing. */
export function variablesOf(
  declaration: Declaration,
  find: (source: VariableSource) => BuiltResource | undefined,
): Variables | undefined {
  const postBuild = declaration.tool === 'flux' ? builtAt(declaration.spec, 'postBuild') : undefined;
  const found = variableSourcesOf(declaration).map((source) => ({ source, resource: find(source) }));
  const values = new Map([
    ...found.flatMap(({ resource }) => (resource ? variablesOfResource(resource) : [])),
    ...variablesIn(builtMembersAt(postBuild, 'substitute'), false, false),
  ]);
  const missingSources = found.filter(({ resource }) => !resource).map(({ source }) => source);
  const runs =
    values.size > 0 || missingSources.length > 0 || builtTextAt(postBuild, 'substituteStrategy') === 'Always';
  return runs ? { values, missingSources } : undefined;
}

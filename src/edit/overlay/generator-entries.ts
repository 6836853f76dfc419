/** Changes the data of a generated ConfigMap or Secret through generators, so that its hash follows. */
import { isUtf8 } from 'node:buffer';
import { CLUSTER_SCOPE, type BuiltResource } from '../../kustomize/resource.js';
import type { Generator as GeneratorEntry } from '../../kustomize/settings/kustomization.js';
import { locationOfOrigin, type Origin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import { builtAt, builtMembersAt, builtTextAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { KyeditError } from '../../support/errors.js';
import { fromData, stringNode } from '../../yaml/data.js';
import { breakNear } from '../../yaml/lines.js';
import type { Difference } from './differences.js';
import { identitiesToName } from './identities.js';
import { removeEntry } from './removals.js';
import { isOwn, type Attempt, type Overlay, type Rewrite } from './rewrite.js';

/** Undefined for what a generator cannot hold as text. */
function plainText(value: BuiltValue, { kind }: BuiltResource): string | undefined {
  if (value.kind !== 'scalar') return undefined;
  const bytes = Buffer.from(value.text, kind === 'Secret' ? 'base64' : 'utf8');
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** kustomize takes one pair of quotes off a literal. The quotes that the old literal had stay. */
function literal(key: string, text: string, old: string = ''): string {
  const quote = /^[^=]*=(["']).*\1$/s.exec(old)?.[1] ?? (/^(["']).*\1$/s.test(text) ? '"' : '');
  return `${key}=${quote}${text}${quote}`;
}

function editDataFile(origin: Origin, rewrite: Rewrite, change: (text: string) => string): void {
  const text = rewrite.textOf(origin.file);
  if (text.includes('ENC[AES256_GCM')) {
    throw new KyeditError('ENCRYPTED', 'this file is encrypted with SOPS; edit it with sops', locationOfOrigin(origin));
  }
  rewrite.texts.set(origin.file, change(text));
  rewrite.dataFiles.add(origin.file);
}

function editEnvLine(origin: Origin, rewrite: Rewrite, change: (line: string) => string): void {
  editDataFile(origin, rewrite, (text) => {
    const lines = text.split(/(?<=\n)/);
    const at = origin.location!.line! - 1;
    return lines.with(at, change(lines[at]!)).join('');
  });
}

/** The generator that made the resource last, if it is the overlay's. */
export function ownGenerator({ root }: BuiltResource, overlay: Overlay): GeneratorEntry | undefined {
  if (!isOwn(root.origin, overlay)) return undefined;
  const generators = overlay.build.trace.all('kustomizations').flatMap(({ generators }) => generators);
  return generators.find(({ origin }) => origin.node === root.origin.node);
}

function* removingKey({ origin }: BuiltValue, resource: BuiltResource, overlay: Overlay): Generator<Attempt> {
  const entry = origin.node ? origin : origin.holder;
  if (!entry) return yield (rewrite) => editEnvLine(origin, rewrite, () => '');
  const generator = ownGenerator(resource, overlay);
  const sources = generator && [...generator.envs, ...generator.literals, ...generator.files];
  if (generator?.behavior === 'merge' && sources?.length === 1)
    yield (rewrite) => removeEntry(generator.origin, rewrite);
  yield (rewrite) => removeEntry(entry, rewrite);
}

function settingKey({ origin }: BuiltValue, key: string, text: string): Attempt {
  if (origin.node)
    return (rewrite) => rewrite.at(origin, (cursor) => cursor.set(stringNode(literal(key, text, cursor.text))));
  if (origin.holder) return (rewrite) => editDataFile(origin, rewrite, () => text);
  return (rewrite) => editEnvLine(origin, rewrite, (line) => line.replace(/(=[^\r\n]*)?(?=\r?\n|$)/, () => `=${text}`));
}

function* addingKeys(pairs: [string, string][], resource: BuiltResource, overlay: Overlay): Generator<Attempt> {
  const literals = pairs.map(([key, text]) => literal(key, text));
  const generator = ownGenerator(resource, overlay);
  if (generator) {
    const inEnvFiles = [...builtMembersAt(resource.root, 'data').values()].map(({ origin }) => origin);
    const envFile = inEnvFiles.findLast((origin) => !origin.node && !origin.holder && isOwn(origin, overlay));
    if (envFile && generator.literals.length === 0) {
      yield (rewrite) =>
        editDataFile(envFile, rewrite, (text) => {
          const lineBreak = breakNear(text, text.length);
          return text.replace(/(?<=[^\n])$/, lineBreak) + pairs.map((pair) => pair.join('=') + lineBreak).join('');
        });
    }
    return yield (rewrite) =>
      rewrite.at(generator.origin, (entry) =>
        literals.forEach((text) => entry.key('literals').append().set(stringNode(text))),
      );
  }
  // A merge keeps neither the type nor `immutable`.
  const type = builtTextAt(resource.root, 'type').replace(/^Opaque$/, '') || undefined;
  const options = builtAt(resource.root, 'immutable') && { immutable: true };
  const field = resource.kind === 'Secret' ? 'secretGenerator' : 'configMapGenerator';
  for (const { name, scope } of identitiesToName(resource)) {
    const namespace = scope === 'default' || scope === CLUSTER_SCOPE ? undefined : scope;
    const entry = { name, namespace, behavior: 'merge', type, options, literals };
    yield (rewrite) =>
      rewrite.at(overlay.build.kustomization.origin, (root) => root.key(field).append().set(fromData(entry)));
  }
}

export function* throughGenerators(
  { resource, path, built, wanted }: Difference,
  overlay: Overlay,
): Generator<Attempt> {
  const [field, key] = path as (string | undefined)[];
  if (!resource.isGenerated || field !== 'data' || path.length > 2) return;
  const isOwnKey = key !== undefined && built?.origin.step === 'generator' && isOwn(built.origin, overlay);
  if (isOwnKey && (!wanted || sameBuilt(built.overrides, wanted))) yield* removingKey(built, resource, overlay);
  if (!wanted) return;
  const values = key === undefined ? [...builtMembersAt(wanted)] : [[key, wanted] as const];
  const pairs = values.map(([name, value]) => [name, plainText(value, resource)]);
  if (!pairs.every((pair): pair is [string, string] => pair[1] !== undefined)) return;
  if (isOwnKey) yield settingKey(built, ...pairs[0]!);
  yield* addingKeys(pairs, resource, overlay);
}

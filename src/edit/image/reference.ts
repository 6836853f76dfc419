import type { Check } from '../../schema/names.js';
import { allowingPlaceholders, maskPlaceholders } from '../../schema/placeholders.js';
import { disguiseActions, reveal } from '../../yaml/template/actions.js';

export interface ImageReference {
  repository: string;
  tag?: string;
  digest?: string;
}

/** A colon before the last slash belongs to the registry's port. */
export function parseImage(text: string): ImageReference {
  const disguised = disguiseActions(text);
  const spans = /^([^@]*?)(?::([^:/@]*))?(?:@(.*))?$/ds.exec(maskPlaceholders(disguised))?.indices;
  const part = (group: number): string | undefined => spans?.[group] && reveal(disguised.slice(...spans[group]));
  return { repository: part(1) ?? '', tag: part(2), digest: part(3) };
}

export function printImage({ repository, tag, digest }: ImageReference): string {
  return repository + (tag ? `:${tag}` : '') + (digest ? `@${digest}` : '');
}

/** Without what Docker Hub implies: `nginx` for `docker.io/library/nginx`. */
export function shortName(name: string): string {
  return name.replace(/^((index\.)?docker\.io\/)?(library\/)?/, '');
}

export function sameRepository(a: string, b: string): boolean {
  return shortName(a) === shortName(b);
}

export const isDigest = (text: string): boolean => /^@?sha(256|384|512):[0-9a-f]+$/.test(text);

/** As for Docker, the first part is a registry only if it looks like a host. */
export function splitRegistry(name: string): { registry?: string; path: string } {
  const slash = name.indexOf('/');
  const first = slash === -1 ? '' : name.slice(0, slash);
  return /[.:$]|^localhost$/.test(first) ? { registry: first, path: name.slice(slash + 1) } : { path: name };
}

export const tagForm: Check = allowingPlaceholders((text) =>
  /^\w[\w.-]{0,127}$/.test(text) ? undefined : 'must be up to 128 letters, digits, "_", "." and "-"',
);
export const digestForm: Check = allowingPlaceholders((text) =>
  /^[a-z0-9]+([+._-][a-z0-9]+)*:[\w=-]+$/.test(text) ? undefined : 'must be ALGORITHM:HASH, as in sha256:...',
);
export const imageForm: Check = allowingPlaceholders((text) => {
  const { repository, tag, digest } = parseImage(text);
  const isSound =
    /^[\w[][\w.:/\]-]*$/.test(repository) &&
    (tag === undefined || !tagForm(tag)) &&
    (digest === undefined || !digestForm(digest));
  return isSound ? undefined : 'must be NAME, NAME:TAG or NAME@DIGEST';
});

import type { Check } from '../../schema/names.js';
import { disguiseActions, reveal } from '../../yaml/template/actions.js';

export interface ImageReference {
  repository: string;
  tag?: string;
  digest?: string;
}

/** A colon before the last slash belongs to the registry's port. */
export function parseImage(text: string): ImageReference {
  const [, repository = '', tag, digest] = /^([^@]*?)(?::([^:/@]*))?(?:@(.*))?$/s.exec(disguiseActions(text))!;
  return { repository: reveal(repository), tag: tag && reveal(tag), digest: digest && reveal(digest) };
}

export function printImage({ repository, tag, digest }: ImageReference): string {
  return repository + (tag ? `:${tag}` : '') + (digest ? `@${digest}` : '');
}

/** `nginx` and `docker.io/library/nginx` are one image. */
export function sameRepository(a: string, b: string): boolean {
  const short = (name: string): string => name.replace(/^((index\.)?docker\.io\/)?(library\/)?/, '');
  return short(a) === short(b);
}

export const tagForm: Check = (text) =>
  /^\w[\w.-]{0,127}$/.test(text) ? undefined : 'must be up to 128 letters, digits, "_", "." and "-"';
export const digestForm: Check = (text) =>
  /^[a-z0-9]+([+._-][a-z0-9]+)*:[\w=-]+$/.test(text) ? undefined : 'must be ALGORITHM:HASH, as in sha256:...';
export const imageForm: Check = (text) => {
  const { repository, tag, digest } = parseImage(text);
  const isSound =
    /^[\w[][\w.:/\]-]*$/.test(repository) &&
    (tag === undefined || !tagForm(tag)) &&
    (digest === undefined || !digestForm(digest));
  return isSound ? undefined : 'must be NAME, NAME:TAG or NAME@DIGEST';
};

/** `--repo` and `--to`: a name, or with a last `*` all the names that start so. */
import type { Wording } from '../../options/wording.js';
import { KyeditError } from '../../support/errors.js';
import { sameRepository, shortName, splitRegistry } from './reference.js';
import { SETTING_WORDS } from './spellings.js';
import type { NameChange } from './use.js';

/** Each way to write the name: `nginx` and `docker.io/library/nginx` are one image. */
function spellingsOf(name: string): string[] {
  const short = shortName(name);
  if (splitRegistry(short).registry !== undefined) return [short];
  const paths = short.includes('/') ? [short] : [short, `library/${short}`];
  return [
    ...paths,
    ...['docker.io/', 'index.docker.io/'].flatMap((host) => paths.toReversed().map((path) => host + path)),
  ];
}

/** False where an action, a variable or a word such as `IMAGE` starts the name, and so may bring any registry. */
const hasKnownRegistry = (name: string): boolean =>
  /^[a-z\d][a-z\d._:-]*(\/|$)/.test(name) && !SETTING_WORDS.includes(name);

export function parseNameChange(repo: string, to: string | undefined, { field }: Wording): NameChange {
  const isPattern = repo.endsWith('*');
  const prefix = isPattern ? repo.slice(0, -1) : repo;
  if (prefix.includes('*') || (to !== undefined && to.endsWith('*') !== isPattern)) {
    throw new KyeditError('USAGE', `a * goes at the end of both ${field('repo')} and ${field('to')}, or of neither`);
  }
  if (!isPattern) {
    const matches = (name: string): boolean => sameRepository(name, repo);
    return { matches, spells: (name) => name === repo, rename: (name) => (matches(name) ? to : undefined) };
  }
  const newPrefix = to?.slice(0, -1);
  const spells = (name: string): boolean => prefix !== '' && name.startsWith(prefix);
  const restOf = (name: string): string | undefined =>
    (spells(name) || hasKnownRegistry(name) ? spellingsOf(name) : [])
      .find((text) => text.startsWith(prefix))
      ?.slice(prefix.length);
  // With `a/*` to `a/b/*`, what has moved matches again, and must not move twice.
  const hasMoved = (name: string): boolean => newPrefix?.startsWith(prefix) === true && name.startsWith(newPrefix);
  return {
    matches: (name) => restOf(name) !== undefined,
    spells,
    rename(name) {
      const rest = restOf(name);
      return newPrefix === undefined || rest === undefined || hasMoved(name) ? undefined : newPrefix + rest;
    },
  };
}

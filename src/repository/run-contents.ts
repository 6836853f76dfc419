/** What the files of a run hold, by a look at their text. */
import { basename } from 'node:path';
import type { Repository } from './repository.js';

const answers = new WeakMap<Repository, Map<string, boolean>>();

/** At the top of a YAML document, or anywhere in JSON. */
const hasKey = (text: string, key: string): boolean => new RegExp(`^${key}:|"${key}"\\s*:`, 'm').test(text);
const hasResource = (text: string): boolean => hasKey(text, 'apiVersion') && hasKey(text, 'kind');

function someFile(repository: Repository, question: string, test: (path: string, text: string) => boolean): boolean {
  const known = answers.get(repository) ?? new Map<string, boolean>();
  const answer = known.get(question) ?? [...repository.openTexts()].some(([path, text]) => test(path, text));
  answers.set(repository, known.set(question, answer));
  return answer;
}

export function runHasResources(repository: Repository): boolean {
  return someFile(repository, 'resources', (_, text) => hasResource(text));
}

export function runHasValuesWith(repository: Repository, key: string): boolean {
  return someFile(
    repository,
    `values with ${key}`,
    (path, text) => /values/i.test(basename(path)) && hasKey(text, key) && !hasResource(text),
  );
}

/** Warns of the text and the links that lead to a file today, and would lead nowhere after a move or in a copy. */
import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { linkTargetOf } from '../../files/deletion.js';
import { displayPath } from '../../files/paths.js';
import { scanRepository } from '../../files/scan.js';
import { withSlashes } from '../../files/windows.js';
import { declarationsOf } from '../../kustomize/gitops/declaration.js';
import { locationOfOrigin } from '../../kustomize/tree/origin.js';
import { textOrNothing } from '../../repository/build-index/declared-files.js';
import type { Note } from '../../support/errors.js';
import { matchesWildcards } from '../../support/glob-match.js';
import type { RelocatedBuilds } from './same-builds.js';
import { declaringResources, type WrittenPath } from './written-paths.js';

const LARGEST_SEARCHED = 2 ** 24;
/** A longer word is data, such as base64, and its many slashes would cost a look-up each. */
const LONGEST_PATH = 400;
const PATH_LIKE = /(?:\w+:\/\/)?[\p{L}\p{N}_.@*+~/-]+/gu;
/** A bare word counts as a path only after one of these. */
const BEFORE_FOLDER = /(?:\b(?:cd|build)|\s-[kfC]|(?:path|dir|directory|folder)["']?\s*[:=])\s*["']?$/i;

class MentionFinder {
  /** The folders that a path may start at, apart from its file's own. */
  private readonly roots: string[];
  /** The lines with the paths of other repositories. */
  private readonly foreignLines: Set<string>;

  constructor(
    private readonly builds: RelocatedBuilds,
    paths: readonly WrittenPath[],
  ) {
    const { before, after } = builds;
    this.roots = [...new Set([before.root, ...paths.flatMap(({ declaration, base }) => (declaration ? base : []))])];
    const foreign = declaringResources(after)
      .flatMap(declarationsOf)
      .filter((declaration) => after.sources.sourceOf(declaration).repository === 'other');
    this.foreignLines = new Set(
      foreign.map(({ pathOrigin }) => `${pathOrigin.file}:${locationOfOrigin(pathOrigin).line}`),
    );
  }

  warningsFor(file: string): Note[] {
    const { relocation, after } = this.builds;
    const newFile = relocation.newPathOf(file);
    const target = linkTargetOf(file)?.toString();
    if (target !== undefined) {
      const lost = newFile === file ? this.lostPath(target, [dirname(file)]) : undefined;
      return lost === undefined ? [] : [this.warning('this link leads to', lost, newFile)];
    }
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_SEARCHED) return [];
    const text = textOrNothing(after.builder.files.loader, newFile);
    const name = basename(relocation.from);
    const words = [name, ...(newFile === file ? [] : ['../'])];
    const hasPatterns = /kind:\s*ApplicationSet/.test(text);
    const mayMention = (part: string): boolean => hasPatterns || words.some((word) => part.includes(word));
    if (text.includes('\0') || !mayMention(text)) return [];
    return text.split('\n').flatMap((line, at) => {
      if (!mayMention(line) || this.foreignLines.has(`${newFile}:${at + 1}`)) return [];
      for (const { 0: found, index } of line.matchAll(PATH_LIKE)) {
        if (found.length > LONGEST_PATH) continue;
        // A generator's key, or a variable's name.
        if (line[index + found.length] === '=') continue;
        const word = found.replace(/(?<=\w)\.$/, '');
        if (hasPatterns && this.losesMatch(word))
          return this.warning('this pattern matches', relocation.from, newFile, at + 1);
        if (!/[./]/.test(word) && !BEFORE_FOLDER.test(line.slice(Math.max(0, index - 20), index))) continue;
        const isCandidate = word.split('/').some((step) => step === name || (step === '..' && newFile !== file));
        const lost = isCandidate ? this.lostPathIn(word, dirname(file)) : undefined;
        if (lost !== undefined) return this.warning('this names', lost, newFile, at + 1);
      }
      return [];
    });
  }

  private warning(start: string, lost: string, file: string, line?: number): Note {
    const { relocation } = this.builds;
    const outcome = relocation.includes(lost)
      ? `which moves to ${displayPath(relocation.newPathOf(lost))}`
      : 'by a path that does not lead there from the new folder';
    return noteFor('path-left', `${start} ${displayPath(lost) || '.'}, ${outcome}; update it`, {
      file: displayPath(file),
      line,
    });
  }

  /** An ApplicationSet's generator chooses folders by patterns. */
  private losesMatch(pattern: string): boolean {
    const { relocation, before } = this.builds;
    const matches = (path: string): boolean =>
      matchesWildcards(pattern, withSlashes(relative(before.root, path)), true);
    return !relocation.isCopy && /\/.*\*/.test(pattern) && matches(relocation.from) && !matches(relocation.to);
  }

  /** The start of a word may be a variable, an alias or this repository's address, as in `@repo/apps/web`. */
  private lostPathIn(word: string, folder: string): string | undefined {
    const { before, after, relocation } = this.builds;
    const isAddress = word.includes('://');
    const names = [before.root, ...before.scan.remoteUrls].map((name) => basename(name, '.git'));
    if (isAddress && !names.some((name) => word.includes(`/${name}/`) || word.includes(`/${name}.git/`)))
      return undefined;
    const steps = word.replace(/\/[^/]*\*.*/, '').split('/');
    const bases = [folder, ...this.roots];
    for (const start of steps.keys()) {
      const path = steps.slice(start).join('/');
      if (start > 0 && steps.length - start < 2 && !word.startsWith('/')) break;
      const exists = (base: string): boolean =>
        after.builder.files.loader.typeOf(join(relocation.newPathOf(base), path)) !== undefined;
      if (path === '' || bases.some(exists)) return undefined;
      const lost = this.lostPath(`./${path}`, start === 0 || word.startsWith('/') ? bases : this.roots);
      if (lost !== undefined) return lost;
    }
    return undefined;
  }

  private lostPath(text: string, bases: readonly string[]): string | undefined {
    const { before, after, relocation } = this.builds;
    const base = bases.find(
      (folder) =>
        before.builder.files.loader.typeOf(resolve(folder, text)) &&
        !after.builder.files.loader.typeOf(resolve(relocation.newPathOf(folder), text)),
    );
    return base === undefined ? undefined : resolve(base, text);
  }
}

export function pathWarnings(builds: RelocatedBuilds, paths: readonly WrittenPath[]): Note[] {
  const { relocation, before } = builds;
  const others = relocation.isCopy ? [] : scanRepository(before.root, () => true, new Map()).files;
  const finder = new MentionFinder(builds, paths);
  const files = new Set([...others, ...relocation.files.map(({ from }) => from)]);
  return [...files].flatMap((file) => finder.warningsFor(file));
}

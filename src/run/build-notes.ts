/** Where a build that kyedit shows may differ from what reaches the cluster. */
import { noteFor } from '../diagnostics/note.js';
import { gitRootOf } from '../files/search.js';
import type { Build } from '../kustomize/builder.js';
import { describeDeclaration } from '../kustomize/gitops/declaration.js';
import { keyOf } from '../kustomize/resource.js';
import type { Unknown } from '../kustomize/trace.js';
import { locationOfOrigin } from '../kustomize/tree/origin.js';
import { sameBuilt } from '../kustomize/tree/scalars.js';
import type { Wording } from '../options/wording.js';
import type { Repository } from '../repository/repository.js';
import type { Note } from '../support/errors.js';
import { count } from '../support/messages.js';
import { declaredBuildsAt, labelAmong, type ChosenBuild } from './choose-build.js';

const UNKNOWN_MESSAGES: Record<Unknown['type'], (description: string) => string> = {
  remote: (address) => `kyedit does not fetch ${address}, so the build lacks that part`,
  chart: (chart) => `kyedit does not render ${chart}, so the build lacks that part`,
  plugin: (plugin) => `the build lacks ${plugin}, which needs the real kustomize`,
  variables: (variable) => `${variable}, is left as it is written`,
};

function unknownNotes({ trace }: Build): Note[] {
  return trace
    .all('unknowns')
    .map(({ type, description, origin }) =>
      noteFor('unknown-part', UNKNOWN_MESSAGES[type](description), locationOfOrigin(origin)),
    );
}

function outsideFileNotes({ trace }: Build): Note[] {
  const message = 'this file is outside the folder, so kustomize needs --load-restrictor LoadRestrictionsNone';
  return trace.all('outsideFiles').map((origin) => noteFor('outside-file', message, locationOfOrigin(origin)));
}

function haveSameResources(first: Build, second: Build): boolean {
  const roots = new Map(first.resources.map((resource) => [keyOf(resource), resource.root]));
  return (
    roots.size === second.resources.length &&
    second.resources.every((resource) => sameBuilt(roots.get(keyOf(resource)), resource.root))
  );
}

export function buildNotes(
  { build, declared, name }: ChosenBuild,
  repository: Repository,
  { option }: Wording,
): Note[] {
  const notes = unknownNotes(build);
  if (declared) return notes;
  const { folder } = build.kustomization;
  // Outside git, the search for Flux and Argo CD would cover all of the working folder.
  const deployed = gitRootOf(folder) === undefined ? [] : declaredBuildsAt(folder, repository);
  // Flux has no load restrictor, and Argo CD's is a setting of the server.
  if (deployed.length === 0) return [...notes, ...outsideFileNotes(build)];
  const index = repository.buildIndexAround(folder);
  const [first, ...others] = deployed.filter((other) => !haveSameResources(build, index.build(other)));
  if (!first?.declaration) return notes;
  const more = others.length === 0 ? '' : `, and by ${count(others.length, 'other')}`;
  const choice = option('kustomize', `${name}#${labelAmong(deployed, first)}`);
  const message = `this build is changed by ${describeDeclaration(first.declaration)}${more}; ${choice} gives what is deployed`;
  return [...notes, noteFor('deployed-differently', message, locationOfOrigin(first.declaration.pathOrigin))];
}

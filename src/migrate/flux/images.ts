import type { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { isSet } from '../spelled-out.js';

/** The registries that the controller's own flags could log in to, by the `provider` that does so now. */
const CLOUD_REGISTRIES = {
  aws: /^[^/]*\.dkr\.ecr[.-]/,
  azure: /^[^/]*\.azurecr\./,
  gcp: /^([^/]*\.)?gcr\.io\/|^[^/]*-docker\.pkg\.dev\//,
};

export function imageRepository(root: Cursor, { from, isPartial }: Migration): void {
  if (isPartial) return;
  const spec = root.key('spec');
  const image = spec.key('image');
  const [provider] = Object.entries(CLOUD_REGISTRIES).find(([, host]) => host.test(image.text ?? '')) ?? [];
  if (provider && !['provider', 'secretRef', 'serviceAccountName'].some((key) => isSet(spec.key(key)))) {
    image.report(
      'migration-check',
      `if the controller's autologin flag gave access to this registry, set spec.provider to ${provider}`,
    );
  }
  if (!from.endsWith('/v1beta1') || isSet(spec.key('exclusionList'))) return;
  const message = 'an ImageRepository with no exclusionList now skips the tags that end in .sig';
  root.scope.draft.notes.push(noteFor('changed-default', message));
}

export function imageUpdateAutomation(root: Cursor): void {
  const template = root.key('spec', 'git', 'commit', 'messageTemplate');
  const actions = template.text?.match(/\{\{[^]*?\}\}/g)?.join(' ') ?? '';
  const [gone] = /\.Updated\b|\.ImageResult\b/.exec(actions) ?? [];
  if (!gone) return;
  throw needsPerson(
    template,
    `commit templates have no ${gone} now; rewrite the template with .Changed.FileChanges or .Changed.Objects`,
  );
}

/** The built-in ValueAddTransformer, which writes one value, by default the folder's name, into fields. */
import { basename } from 'node:path';
import { BuildFailure } from '../failure.js';
import { changeField, requireScalar } from '../field-walk.js';
import { withRoot, type BuiltResource } from '../resource.js';
import { isPatchTarget, type Selector } from '../selector.js';
import { Fields } from '../settings/fields.js';
import { readSelector } from '../settings/read.js';
import { writtenBy } from '../tree/origin.js';
import { readSettings } from '../tree/read.js';
import { untaggedOver } from '../tree/scalars.js';
import { builtScalar, type BuiltValue } from '../tree/tree.js';
import type { Workspace } from '../workspace.js';
import { namespaceSetter } from './namespace.js';

interface ValueTarget {
  selector: Selector | undefined;
  path: string;
  /** If above 0, the value goes into a file path, as its segment of this number. */
  position: number;
}

const readTargets = (fields: Fields): ValueTarget[] =>
  fields.maps('targets', (target) => ({
    selector: target.map('selector', readSelector),
    path: target.text('fieldPath'),
    position: target.integer('filePathPosition'),
  }));

function withSegment(path: string, segment: string, position: number): string {
  const root = path.startsWith('/') ? '/' : '';
  const segments = path.split('/').filter(Boolean);
  return root + segments.toSpliced(position - 1, 0, segment).join('/');
}

export function addValue(config: Fields, folder: string, workspace: Workspace): void {
  const text = config.text('value').trim() || basename(folder);
  const origin = writtenBy('setting', (config.scalar('value') ?? config).origin);
  const targets = readTargets(config);
  const file = config.scalar('targetFilePath');
  const path = file && workspace.locateFile(folder, file);
  if (path !== undefined) {
    const reading = { isStrict: false, failures: workspace.trace.own.failures };
    targets.push(...Fields.read(workspace.files.read(path, readSettings), 'a file of targets', reading, readTargets));
  }
  if (targets.length === 0) throw new BuildFailure('a ValueAddTransformer needs targets', config.origin);
  const setNamespace = namespaceSetter({ namespace: builtScalar(text, 'string', origin), fieldSpecs: [] }, workspace);
  for (const { selector, path, position } of targets) {
    const change = (old: BuiltValue | undefined): BuiltValue => {
      const written = requireScalar(old, 'a ValueAddTransformer')?.text ?? '';
      return untaggedOver(old, position > 0 ? withSegment(written, text, position) : text, origin);
    };
    const spec = { group: '', version: '', kind: '', path, creates: true };
    const setField = (resource: BuiltResource): BuiltResource =>
      withRoot(resource, changeField(resource.root, spec, { change, createdBy: origin }));
    const set = path === 'metadata/namespace' ? setNamespace : setField;
    workspace.resources.update((resource) =>
      !selector || isPatchTarget(selector, resource) ? set(resource) : resource,
    );
  }
}

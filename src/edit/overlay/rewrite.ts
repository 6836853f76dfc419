/** One attempt at changing an overlay's files. Nothing is written: the plan builds the result, and keeps or drops it. */
import type { Cursor } from '../../cursor/cursor.js';
import { documentsInString } from '../../cursor/embedded.js';
import { isWithin } from '../../files/search.js';
import type { Build, Builder } from '../../kustomize/builder.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { keyText } from '../../yaml/lookup.js';
import type { Entry } from '../../yaml/nodes.js';
import { ReadyOperation } from '../operations/ready.js';
import type { TextEdit } from '../text-edit.js';

/** What the plan needs to know of the repository around the overlay. */
export interface OverlayHost {
  /** Whether the edit is for any resource, so that a setting may reach the unknown parts of the build too. */
  readonly mayReachUnknownParts: boolean;
  /** Whether a build that does not include the overlay reads this file too. */
  isShared(file: string): boolean;
  /** Runs the operation on one document of a file's text. */
  edit(file: string, text: string, document: number, operation: ReadyOperation, isForSecret: boolean): TextEdit;
}

/** An overlay as it is built now. */
export interface Overlay {
  readonly host: OverlayHost;
  readonly builder: Builder;
  readonly build: Build;
}

/** A way to settle one difference. */
export type Attempt = (rewrite: Rewrite) => void;

export function isOwn({ file }: Pick<Origin, 'file'>, { build, host }: Overlay): boolean {
  return (
    file === build.kustomization.origin.file || (isWithin(build.kustomization.folder, file) && !host.isShared(file))
  );
}

function stepsTo(entry: Entry | undefined): (string | number)[] {
  if (!entry?.parent) return [];
  const { kind, entries, owner } = entry.parent;
  return [...stepsTo(owner), kind === 'seq' ? entries.indexOf(entry) : (keyText(entry) ?? '')];
}

function follow(root: Cursor, { node }: Origin): Cursor {
  return stepsTo(node?.owner).reduce((at, step) => (typeof step === 'number' ? at.index(step) : at.key(step)), root);
}

function cursorAt(root: Cursor, origin: Origin): Cursor {
  const { holder, document } = origin;
  if (!holder) return follow(root, origin);
  const string = cursorAt(root, holder);
  const inner = documentsInString(string)[document!.index];
  if (!inner) throw string.error('WRONG_SHAPE', `${string} cannot be read as YAML`);
  return follow(inner, origin);
}

const outermost = (origin: Origin): Origin => (origin.holder ? outermost(origin.holder) : origin);

export class Rewrite {
  /** By real path. Undefined is a file that is deleted. */
  readonly texts = new Map<string, string | undefined>();
  /** For the report. */
  readonly edits: { file: string; edit: TextEdit }[] = [];

  /** The generators' files among `texts`, which are no YAML. */
  readonly dataFiles = new Set<string>();

  constructor(
    readonly overlay: Overlay,
    readonly isForSecret: boolean,
  ) {}

  textOf(file: string): string {
    return this.texts.get(file) ?? this.overlay.builder.files.loader.text(file);
  }

  /** Edits the place where a value is written, inside an inline patch too. Earlier edits must not have moved it. */
  at(origin: Origin, change: (cursor: Cursor) => void): void {
    const outer = outermost(origin);
    const firstKey = String(stepsTo(outer.node?.owner)[0]);
    const operation = new ReadyOperation({
      firstKey,
      keepsValid: true,
      apply: (root) => change(cursorAt(root, origin)),
    });
    const edit = this.overlay.host.edit(
      origin.file,
      this.textOf(origin.file),
      outer.document!.index,
      operation,
      this.isForSecret,
    );
    this.texts.set(origin.file, edit.text);
    this.edits.push({ file: origin.file, edit });
  }

  /** The overlay with the changes so far. */
  result(): Overlay {
    const { host, builder, build } = this.overlay;
    const changed = builder.withChanges(new Map(this.texts));
    return { host, builder: changed, build: changed.build(build.kustomization.folder)! };
  }
}

/** The edit that creates a file. All but its text is made when it is asked for, as there may be very many. */
import type { PackedChange } from '../../cursor/change-log.js';
import type { TextEdit } from '../../edit/text-edit.js';
import type { Encoding } from '../../files/encoding.js';
import type { TextFile } from '../../files/read.js';
import type { FileEdit } from '../../run/save.js';
import { redacted } from '../../schema/secrets.js';
import type { Note } from '../../support/errors.js';
import { copyOf } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import { pack } from '../../yaml/packed.js';
import { Source } from '../../yaml/source.js';
import { insertion, type Splice } from '../../yaml/splice/splice.js';

export interface Content {
  /** `Kind/name` */
  label: string;
  /** Without a byte order mark. */
  text: string;
  encoding: Encoding;
  mode: number | undefined;
}

export interface ChangeOptions {
  listChanges?: boolean;
  showSecrets?: boolean;
}

export class NewFile implements FileEdit {
  readonly fileChange = 'created';

  constructor(
    private readonly name: string,
    private readonly content: Content,
    private readonly options: ChangeOptions,
  ) {}

  get file(): TextFile {
    return { name: this.name, bytes: undefined, text: '', encoding: this.content.encoding };
  }

  get mode(): number | undefined {
    return this.content.mode;
  }

  get source(): Source {
    return new Source('', { file: this.name, template: false });
  }

  get text(): string {
    const { text, encoding } = this.content;
    return encoding === 'utf8' ? text : `\ufeff${text}`;
  }

  get splices(): Splice[] {
    return [insertion(0, this.text)];
  }

  get notes(): Note[] {
    return [];
  }

  get documents(): TextEdit['documents'] {
    return new Map();
  }

  get changes(): PackedChange[] {
    const { content, options } = this;
    if (options.listChanges === false) return [];
    const { root } = new Source(content.text, { template: false }).only();
    const whole = { path: '.', old: undefined };
    const unhidden = options.showSecrets ? { ...whole, new: pack(copyOf(root)) } : undefined;
    const namespace = textAt(root, 'metadata', 'namespace');
    return [{ resource: content.label, namespace, line: 1, ...whole, new: pack(redacted(root)), unhidden }];
  }
}

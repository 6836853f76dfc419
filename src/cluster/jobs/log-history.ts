/**
 * What has been shown of one log, so that another read of it shows only what is new. Counting bytes is not enough:
 * once the kubelet has rotated a log, a read starts at the newest file.
 */

/** This much of a read is enough to find where the read starts. */
const PROBE_BYTES = 64 * 1024;
/** More than the 10 MiB at which a kubelet rotates by default. */
const KEPT_BYTES = 16 * 1024 * 1024;
const NEWLINE = 0x0a;

/** Whether `probe` could start at `at` in `known`, as far as both go. */
function agrees(known: Buffer, at: number, probe: Buffer): boolean {
  const length = Math.min(known.length - at, probe.length);
  return known.compare(probe, 0, length, at, at + length) === 0;
}

export interface Reading {
  /** The part of the read's next chunk that has not been shown. */
  take(chunk: Buffer): Buffer;
  /** Whether the read has come as far as any before it. */
  isCaughtUp(): boolean;
}

export class LogHistory {
  length = 0;
  private head: Buffer = Buffer.alloc(0);
  private readonly tail: Buffer[] = [];
  private tailLength = 0;

  /** `onGap` is called if the read starts beyond all that was shown. */
  startReading(onGap: () => void): Reading {
    let probe: Buffer = Buffer.alloc(0);
    let isPlaced = false;
    let reached = 0;
    const take = (chunk: Buffer): Buffer => {
      let bytes = chunk;
      if (!isPlaced) {
        bytes = probe = Buffer.concat([probe, chunk]);
        const start = this.locate(probe);
        if (start === undefined) onGap();
        reached = start ?? this.length;
      }
      const fresh = bytes.subarray(Math.min(bytes.length, this.length - reached));
      reached += bytes.length;
      isPlaced ||= fresh.length > 0 || probe.length >= PROBE_BYTES;
      if (fresh.length > 0) this.append(fresh);
      return fresh;
    };
    return { take, isCaughtUp: () => reached === this.length };
  }

  /** The earliest offset at which a read that begins with `probe` can start. */
  private locate(probe: Buffer): number | undefined {
    if (agrees(this.head, 0, probe)) return 0;
    const tail = Buffer.concat(this.tail);
    let at = tail.indexOf(probe);
    // Or it runs past the end of what was shown, from the start of a line.
    for (let line = Math.max(0, tail.length - probe.length); at < 0 && line < tail.length; line++) {
      if (tail[line - 1] === NEWLINE && agrees(tail, line, probe)) at = line;
    }
    return at < 0 ? undefined : this.length - tail.length + at;
  }

  private append(bytes: Buffer): void {
    if (this.length < PROBE_BYTES) this.head = Buffer.concat([this.head, bytes]);
    this.length += bytes.length;
    this.tail.push(bytes);
    this.tailLength += bytes.length;
    // Trimmed seldom, as a log may come in a great many small chunks.
    if (this.tailLength < KEPT_BYTES * 1.5) return;
    const kept = Buffer.concat(this.tail).subarray(-KEPT_BYTES);
    this.tail.splice(0, this.tail.length, kept);
    this.tailLength = kept.length;
  }
}

const NO_FINAL_BREAK = '\\ No newline at end of file';
/** A string for each of a million lines would take several times their size. */
const MOST_LOOSE_LINES = 1000;

const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;

/** The lines of a hunk, and how many of them each side has. */
export class Hunk {
  oldCount = 0;
  newCount = 0;
  private joined = '';
  /** The lines after `joined`, without their breaks. */
  private lines: string[] = [];

  add(sign: ' ' | '-' | '+', text: string): void {
    for (let at = 0; at < text.length;) {
      if (this.lines.length >= MOST_LOOSE_LINES) this.join();
      const feed = text.indexOf('\n', at);
      this.lines.push(sign + text.slice(at, feed < 0 ? undefined : feed));
      if (sign !== '+') this.oldCount++;
      if (sign !== '-') this.newCount++;
      if (feed < 0) this.lines.push(NO_FINAL_BREAK);
      at = feed < 0 ? text.length : feed + 1;
    }
  }

  print(oldLine: number, newLine: number): string {
    const header = `@@ -${range(oldLine, this.oldCount)} +${range(newLine, this.newCount)} @@`;
    if (this.joined === '') return [header, ...this.lines, ''].join('\n');
    this.join();
    return `${header}\n${this.joined}`;
  }

  private join(): void {
    this.joined += `${this.lines.join('\n')}\n`;
    this.lines = [];
  }
}

/** How many files this process has written for good. The command says so if it fails afterwards. */
let count = 0;

export function addWritten(files: number): void {
  count += files;
}

export function writtenCount(): number {
  return count;
}

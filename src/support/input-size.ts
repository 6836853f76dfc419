/** A command learns the size of its input only once it runs, and tells `main` here. In the library nothing listens. */
let listener: ((characters: number) => void) | undefined;

export function onInputSize(listen: (characters: number) => void): void {
  listener = listen;
}

export function announceInputSize(characters: number): void {
  listener?.(characters);
}

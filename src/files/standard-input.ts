/** Standard input can be read once; a second reader would take it for an empty file. */
import { normalize } from 'node:path';
import { KyeditError } from '../support/errors.js';
import { STDIN } from './read.js';

const DEVICE_NAME = /^\/(dev\/stdin|(dev|proc\/self)\/fd\/0)$/;

function isStandardInput(name: string): boolean {
  return name === STDIN || (name.startsWith('/') && DEVICE_NAME.test(normalize(name)));
}

/** One run's record of what its standard input is used for. */
export class StandardInput {
  private role: string | undefined;

  /** Call it with the names of files before they are read. `role` ends the phrase "given as". */
  claim(role: string, names: Iterable<string>): void {
    for (const name of names) {
      if (!isStandardInput(name)) continue;
      if (this.role !== undefined) {
        const uses = this.role === role ? `twice as ${role}` : `as ${this.role} and as ${role}`;
        throw new KyeditError(
          'USAGE',
          `standard input is given ${uses}, but can be read only once; pass a file for one of the two`,
        );
      }
      this.role = role;
    }
  }
}

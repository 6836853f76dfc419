import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where kyedit keeps what one run leaves for the next. */
export function stateFolder(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'kyedit');
}

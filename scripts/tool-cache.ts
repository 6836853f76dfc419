import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where the programs that the checks build or fetch are kept between runs. */
export const TOOL_CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'kyedit-test-tools');

/** Builds the named tools and prints their paths. */
import { tool, type Tool } from './tools.js';

for (const name of process.argv.slice(2)) console.log(tool(name as Tool));

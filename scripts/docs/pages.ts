import { commandsPage } from './commands-page.js';
import { rulesPage } from './rules-page.js';

/** The text of each generated page, by its file. */
export async function generatedPages(): Promise<Record<string, string>> {
  return { 'docs/reference/commands.md': await commandsPage(), 'docs/reference/rules.md': rulesPage() };
}
